/** The WebAssembly module, gzipped, in base64. bundle.js supplies it. */
declare module "embedded:module" {
  const packed: string;
  export default packed;
}
