// Starts the WebAssembly module, and gives it the few system calls (WASI preview 1) that the library makes.
import packed from "embedded:module";

export type Pointer = number;

/** The functions of <emskit/emskit.h>, whose arguments and results are all numbers here. */
export interface Module {
  call: (name: string, ...values: number[]) => number;
  /** A view that lasts only until the next call, which may make the memory grow. */
  memory: () => Uint8Array<ArrayBuffer>;
}

const success = 0;
const notImplemented = 52;
const nanosecondsInMillisecond = 1_000_000n;

function systemCalls(memory: () => ArrayBuffer): Record<string, (...values: never[]) => number> {
  const view = () => new DataView(memory());
  return {
    clock_time_get(_clock: number, _precision: bigint, time: Pointer) {
      view().setBigUint64(time, BigInt(Date.now()) * nanosecondsInMillisecond, true);
      return success;
    },
    random_get(start: Pointer, size: number) {
      crypto.getRandomValues(new Uint8Array(memory(), start, size));
      return success;
    },
    environ_sizes_get(count: Pointer, size: Pointer) {
      for (const place of [count, size]) view().setUint32(place, 0, true);
      return success;
    },
    environ_get: () => success,
    proc_exit() {
      throw new Error("emskit has stopped, and must be loaded again");
    },
  };
}

async function unpack(): Promise<ArrayBuffer> {
  const digits = atob(packed);
  const gzipped = new Uint8Array(digits.length);
  for (let at = 0; at < digits.length; ++at) gzipped[at] = digits.charCodeAt(at);
  return new Response(new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export async function startModule(): Promise<Module> {
  const compiled = await WebAssembly.compile(await unpack());
  const buffer = (): ArrayBuffer => (exports.memory as WebAssembly.Memory).buffer;
  const known = systemCalls(buffer);
  const imports: Record<string, WebAssembly.ModuleImports> = {};
  for (const { module, name } of WebAssembly.Module.imports(compiled)) {
    // The rest are for files, which the library never opens, and for news that the memory has grown.
    (imports[module] ??= {})[name] = known[name] ?? (() => notImplemented);
  }
  const { exports } = await WebAssembly.instantiate(compiled, imports);
  const call = (name: string, ...values: number[]) => (exports[name] as (...values: number[]) => number)(...values);
  call("_initialize");
  return { call, memory: () => new Uint8Array(buffer()) };
}
