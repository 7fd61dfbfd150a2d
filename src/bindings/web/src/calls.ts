// JavaScript's values into the arguments of the C interface, and its results into values, warnings and exceptions.
import type { Module, Pointer } from "./module.js";
import type { Fault, File, Message } from "./types.js";

/** Input that was refused. */
export class EmskitError extends Error implements Fault {
  override name = "EmskitError";
  declare code: string;
  declare field: string;
  declare offset?: number;
  declare bit_offset?: number;
  declare line?: number;

  constructor(fault: Fault) {
    super(fault.message);
    Object.assign(this, fault);
  }
}

/** A string is passed with a NUL after it, and octets as a pointer and a size. */
type Argument = number | string | Uint8Array;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const pointerSize = 4;

export const toText = (octets: Uint8Array): string => decoder.decode(octets);

export function toOctets(value: string | Uint8Array): Uint8Array {
  if (typeof value === "string") return encoder.encode(value);
  if (value instanceof Uint8Array) return value;
  throw new TypeError("expected a string or a Uint8Array");
}

/** Two upper-case digits for each octet, as a modem takes them. */
export function toHex(octets: Uint8Array): string {
  return Array.from(octets, (octet) => octet.toString(16).toUpperCase().padStart(2, "0")).join("");
}

export function fromHex(digits: string): Uint8Array {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function toJson(settings: object): string {
  // A Buffer has turned itself into an object by the time that it is passed, so the holder is asked for it.
  return JSON.stringify(settings, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    return original instanceof Uint8Array ? toHex(original) : value;
  });
}

export class Calls {
  readonly #module: Module;
  readonly #warn: (fault: Fault) => void;
  readonly #unused = new FinalizationRegistry<() => void>((free) => free());

  constructor(module: Module, warn: (fault: Fault) => void) {
    this.#module = module;
    this.#warn = warn;
  }

  /** Calls `emskit_NAME`. */
  call(name: string, ...values: Argument[]): number {
    const copies: Pointer[] = [];
    const copy = (octets: Uint8Array) => {
      const start = this.#allocate(octets.length + 1);
      copies.push(start);
      this.#module.memory().set(octets, start);
      this.#module.memory()[start + octets.length] = 0;
      return start;
    };
    try {
      const numbers = values.flatMap((value) => {
        if (typeof value === "number") return [value];
        if (typeof value !== "string") return [copy(toOctets(value)), value.length];
        if (value.includes("\0")) throw new TypeError("a name or an address cannot hold a NUL");
        return [copy(toOctets(value))];
      });
      return this.#module.call(`emskit_${name}`, ...numbers);
    } finally {
      for (const start of copies) this.#module.call("free", start);
    }
  }

  /** Gives `use` a place for a size or a pointer, and returns what it left there. */
  through(use: (place: Pointer) => void): number {
    const place = this.#allocate(pointerSize);
    try {
      use(place);
      return new DataView(this.#module.memory().buffer).getUint32(place, true);
    } finally {
      this.#module.call("free", place);
    }
  }

  /** Calls a function that returns a C string. */
  string(name: string, ...values: number[]): string {
    const start = this.call(name, ...values);
    const memory = this.#module.memory();
    return toText(memory.subarray(start, memory.indexOf(0, start)));
  }

  /** Calls a function whose result has strings of octets. */
  files(name: string, ...values: Argument[]): File[] {
    const result = this.#checked(name, values);
    const files = this.#each(result, (index) => {
      let start = 0;
      const size = this.through((place) => (start = this.call("result_octets", result, index, place)));
      const contents = this.#module.memory().slice(start, start + size);
      return { contents, media_type: this.string("result_media_type", result, index) };
    });
    this.call("result_free", result);
    return files;
  }

  /** Calls a function whose result has one item. */
  octets(name: string, ...values: Argument[]): Uint8Array<ArrayBuffer> {
    return this.files(name, ...values)[0]!.contents;
  }

  json<Value>(name: string, ...values: Argument[]): Value {
    return JSON.parse(toText(this.octets(name, ...values))) as Value;
  }

  /** Calls a function whose result has messages. */
  messages(name: string, ...values: Argument[]): Message[] {
    const result = this.#checked(name, values);
    const owner = { result };
    const messages = this.#each(result, (index) => this.#message(owner, index));
    // Only objects look into the result later.
    if (messages.some((message) => message.objects.length > 0)) this.freeAfter(owner, "result_free", result);
    else this.call("result_free", result);
    return messages;
  }

  /** Frees a handle once nothing can reach `owner`, and gives a function that frees it sooner. */
  freeAfter(owner: object, name: string, handle: Pointer): () => void {
    const free = () => {
      if (this.#unused.unregister(free)) this.call(name, handle);
    };
    this.#unused.register(owner, this.#freeing(name, handle), free);
    return free;
  }

  /** Made apart, so that it does not share a scope with the owner and keep that alive. */
  #freeing(name: string, handle: Pointer): () => void {
    return () => void this.call(name, handle);
  }

  #message(owner: { result: Pointer }, index: number): Message {
    const handle = () => this.call("result_message", owner.result, index);
    const message = this.json<Message>("message_to_json", handle());
    message.objects.forEach((object, at) =>
      Object.defineProperties(object, {
        toSvg: { value: () => toText(this.octets("object_to_svg", handle(), at)) },
        toFiles: { value: () => this.files("object_to_files", handle(), at) },
      }),
    );
    return message;
  }

  #allocate(size: number): Pointer {
    const start = this.#module.call("malloc", size);
    if (start === 0) throw new RangeError("emskit is out of memory");
    return start;
  }

  #each<Item>(result: Pointer, read: (index: number) => Item): Item[] {
    return Array.from({ length: this.call("result_count", result) }, (_, index) => read(index));
  }

  #checked(name: string, values: Argument[]): Pointer {
    const result = this.call(name, ...values);
    try {
      const warnings = this.call("result_warning_count", result);
      for (let index = 0; index < warnings; ++index) this.#warn(this.#fault(this.call("result_warning", result, index)));
      const error = this.call("result_error", result);
      if (error !== 0) throw new EmskitError(this.#fault(error));
      return result;
    } catch (thrown) {
      this.call("result_free", result);
      throw thrown;
    }
  }

  #fault(handle: Pointer): Fault {
    const offset = this.call("fault_offset", handle);
    const bit_offset = this.call("fault_bit_offset", handle);
    const line = this.call("fault_line", handle);
    return {
      message: this.string("fault_text", handle),
      code: this.string("fault_code", handle),
      field: this.string("fault_field", handle),
      ...(offset >= 0 && { offset }),
      ...(bit_offset >= 0 && { bit_offset }),
      ...(line > 0 && { line }),
    };
  }
}
