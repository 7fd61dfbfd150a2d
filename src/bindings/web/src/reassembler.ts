import { type Calls, EmskitError, toJson, toOctets } from "./calls.js";
import type { Message, ReadSettings } from "./types.js";

const maxUncollected = 65536;

/** Joins segments that come in any order, in memory. */
export class Reassembler {
  readonly #calls: Calls;
  readonly #free: () => void;
  #opened: number;
  #uncollected: Message[] = [];

  /** Use `Emskit.reassembler`. */
  constructor(calls: Calls, settings: ReadSettings) {
    this.#calls = calls;
    this.#opened = calls.through((place) => calls.files("reassembler_open", "memory", toJson(settings), place));
    this.#free = calls.freeAfter(this, "reassembler_free", this.#opened);
  }

  /**
   * Stores a PDU, as hex or octets, and gives the whole message that it completes, if it does. Any other message that
   * falls due waits for `collect`. `scope` keeps apart the traffic of different recipients or accounts.
   */
  add(pdu: string | Uint8Array, settings: ReadSettings & { scope?: string } = {}): Message | undefined {
    if (this.#uncollected.length >= maxUncollected) {
      throw new EmskitError({ message: "too many messages wait for collect()", code: "unavailable", field: "reassembler" });
    }
    const name = typeof pdu === "string" ? "reassembler_add_text" : "reassembler_add";
    const due = this.#calls.messages(name, this.#opened, toOctets(pdu), toJson(settings));
    const whole = due.find((message) => message.complete);
    for (const message of due) if (message !== whole) this.#uncollected.push(message);
    return whole;
  }

  /** The messages that `add` did not give: expired, pushed out, or held back for a moment. Call it now and then. */
  collect(): Message[] {
    return this.#take("reassembler_collect");
  }

  /** Gives up on the pending messages, whatever their age. Call it until it gives none. */
  drain(): Message[] {
    return this.#take("reassembler_drain");
  }

  /** Frees its memory now. What is pending is lost, so `drain` that first. */
  close(): void {
    this.#free();
    this.#opened = 0;
  }

  #take(name: string): Message[] {
    const due = this.#calls.messages(name, this.#opened);
    return this.#uncollected.splice(0).concat(due);
  }
}
