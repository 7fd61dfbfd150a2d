// SMS and EMS messages (3GPP TS 23.040): the C++ library as WebAssembly, for Node and for browsers.
import { Calls, fromHex, toHex, toJson, toOctets, toText } from "./calls.js";
import { startModule } from "./module.js";
import { Reassembler } from "./reassembler.js";
import type { ConvertSettings, Cost, Fault, Inspection, Message, ReadSettings, SendSettings, SmppFields } from "./types.js";

export { EmskitError, toHex } from "./calls.js";
export type * from "./types.js";
export type { Emskit, Reassembler };

/** Every call runs to its end at once. Bad input throws an `EmskitError`. */
class Emskit {
  readonly #calls: Calls;
  readonly version: string;

  constructor(calls: Calls) {
    this.#calls = calls;
    this.version = calls.string("version");
  }

  /** The fewest SMS-SUBMITs that carry a text and files to a number, ready for a modem. */
  submit(text: string, { to, ...settings }: SendSettings & { to: string }): Uint8Array[] {
    return this.#send(text, settings, (draft) => this.#calls.files("submit", draft, to)).map((pdu) => pdu.contents);
  }

  /** The same as SMS-DELIVERs, from a number or a name. */
  deliver(text: string, { from, ...settings }: SendSettings & { from: string }): Uint8Array[] {
    return this.#send(text, settings, (draft) => this.#calls.files("deliver", draft, from)).map((pdu) => pdu.contents);
  }

  /** What `submit` would cost. */
  count(text: string, settings: SendSettings = {}): Cost {
    return this.#send(text, settings, (draft) => this.#calls.json<Cost>("count", draft));
  }

  /**
   * The messages, whole or not, in any text that `emskit decode` takes, or in the octets of one PDU. A PDU that is
   * refused gives a warning, or throws if there is no message at all.
   */
  decode(source: string | Uint8Array, settings: ReadSettings = {}): Message[] {
    return this.#calls.messages(typeof source === "string" ? "decode" : "parse", toOctets(source), toJson(settings));
  }

  /** For each PDU, every field with its place and meaning, and the `error` if it was refused. */
  inspect(source: string | Uint8Array, settings: ReadSettings = {}): Inspection[] {
    const text = toOctets(typeof source === "string" ? source : toHex(toOctets(source)));
    return this.#calls.files("inspect", text, toJson(settings)).map((pdu) => JSON.parse(toText(pdu.contents)) as Inspection);
  }

  /** The settings are those of `decode`, and the limits `max_age` (in seconds), `max_bytes` and `max_per_sender`. */
  reassembler(settings: ReadSettings = {}): Reassembler {
    return new Reassembler(this.#calls, settings);
  }

  /** A drawing's contents in another vector format. With a budget it is the best picture that fits. */
  convert(drawing: string | Uint8Array, { from = "svg", to = "wvg", ...settings }: ConvertSettings = {}): Uint8Array {
    return this.#calls.octets("convert", toOctets(drawing), from, to, toJson(settings));
  }

  /** The fields of a PDU that was made with `format: "smpp"`, for an SMPP client of your own. */
  readSmpp(pdu: Uint8Array): SmppFields {
    const text = toText(this.#calls.octets("smpp_read", toOctets(pdu)));
    const revive = (key: string, value: unknown) => (["short_message", "value"].includes(key) ? fromHex(String(value)) : value);
    return JSON.parse(text, revive) as SmppFields;
  }

  /** The reverse of `readSmpp`: a PDU that `decode` and a reassembler take. */
  writeSmpp(fields: SmppFields): Uint8Array {
    return this.#calls.octets("smpp_write", toJson(fields));
  }

  #send<Value>(text: string, { attach = [], ...settings }: SendSettings, use: (draft: number) => Value): Value {
    const draft = this.#calls.call("draft_new", 0, toJson({ text, ...settings }));
    try {
      for (const { name, contents, ...rest } of attach) {
        this.#calls.call("draft_attach", draft, name, toOctets(contents), toJson(rest));
      }
      return use(draft);
    } finally {
      this.#calls.call("draft_free", draft);
    }
  }
}

export interface LoadOptions {
  /** Is told of each fault that was tolerated. By default they go to the console. */
  onWarning?: (fault: Fault) => void;
}

/** Starts the library, which is inside this file: nothing is fetched. */
export async function load({ onWarning }: LoadOptions = {}): Promise<Emskit> {
  return new Emskit(new Calls(await startModule(), onWarning ?? ((fault) => console.warn(`emskit: ${fault.message}`))));
}
