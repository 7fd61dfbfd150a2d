// bundle.js supplies these.

declare module "embedded:worker" {
  const script: string;
  export default script;
}

declare module "embedded:examples" {
  const examples: { map: string; pasted: Record<string, string> };
  export default examples;
}
