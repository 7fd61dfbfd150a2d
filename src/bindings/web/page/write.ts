// The Write tab.
import examples from "embedded:examples";

import type { Cost } from "../src/index.js";
import { bubble, describeObject, objectNodes } from "./bubble.js";
import { afterPause, byId, counted, element, showFaults } from "./dom.js";
import { type Picked, pick } from "./dropped.js";
import { Engine } from "./engine.js";
import { Sketch } from "./sketch.js";
import type { Draft } from "./worker.js";

const editingPause = 200;

function codePointName(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

function showCost({ segments, alphabet, characters, units, remaining, ucs2_characters, changes }: Cost): void {
  const coding = alphabet === "ucs2" ? "UCS-2" : "GSM 7-bit";
  byId("cost").replaceChildren(
    element("b", {}, counted(segments, "segment")),
    ` of text · ${coding} · ${counted(characters, "character")} · room for ${remaining} more`,
  );
  Object.assign(byId("fullness"), { max: units + remaining, value: units });
  const chip = (text: string) => element("span", { className: "chip" }, text);
  const forcing = ucs2_characters.map((character) => chip(`${character} ${codePointName(character)}`));
  const replaced = [...new Set(changes.map(({ from, to }) => `${from} → ${to}`))].map(chip);
  byId("causes").replaceChildren(
    ...(forcing.length > 0 ? ["UCS-2 is forced by ", ...forcing] : []),
    ...(replaced.length > 0 ? ["Replaced ", ...replaced] : []),
  );
}

export class Writer {
  readonly #counter: Engine;
  /** Encoding may take seconds, so it has a worker of its own, which is stopped when the draft changes. */
  readonly #encoder = new Engine();
  readonly #encodeSoon = afterPause(editingPause, () => this.#encode());
  readonly #form = byId<HTMLFormElement>("draft");
  readonly #sketch = new Sketch(byId("pad"), () => this.#input("pen").value, () => this.#changed());
  #picked?: Picked;

  constructor(counter: Engine, openPdus: (text: string) => void) {
    this.#counter = counter;
    const pdus = byId<HTMLTextAreaElement>("made");
    this.#form.onsubmit = (event) => event.preventDefault();
    this.#form.oninput = ({ target }) => {
      const { name, files } = target as HTMLInputElement;
      if (files) void this.#take(files[0]);
      else if (name !== "pen") this.#changed();
    };
    byId("undo").onclick = () => {
      this.#sketch.undo();
      this.#changed();
    };
    byId("clear").onclick = () => this.#show(undefined);
    byId("write").ondragover = (event) => event.preventDefault();
    byId("write").ondrop = (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void this.#take(event.dataTransfer.files[0]);
    };
    byId("copy").onclick = () => {
      pdus.select();
      navigator.clipboard.writeText(pdus.value).then(
        () => (byId("copied").textContent = "Copied."),
        () => (byId("copied").textContent = "They are selected: copy them with the keyboard."),
      );
    };
    byId("explain").onclick = () => openPdus(pdus.value);
    void this.#take(new File([examples.map], "map.svg", { type: "image/svg+xml" }));
  }

  #input(name: string): HTMLInputElement {
    return this.#form.elements.namedItem(name) as HTMLInputElement;
  }

  async #take(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      this.#show(await pick(file));
    } catch {
      showFaults(byId("write-faults"), `${file.name}: this browser cannot read it`, []);
    }
    this.#input("file").value = "";
  }

  /** Shows a file in place of the pad, or else an empty pad. */
  #show(picked: Picked | undefined): void {
    this.#picked = picked;
    this.#sketch.clear();
    const name = picked?.attachment.name ?? "";
    byId("original").replaceChildren(picked?.url ? element("img", { src: picked.url, alt: name }) : name);
    byId("original-name").textContent = picked ? name : "draw here";
    byId("picture").classList.toggle("has-file", picked !== undefined);
    byId("clear").textContent = picked ? "Draw instead" : "Clear";
    byId("tracing").hidden = !picked?.isRaster;
    this.#changed();
  }

  #draft(): Draft {
    const sketched = this.#sketch.toSvg();
    return {
      text: this.#input("text").value,
      to: this.#input("to").value,
      transliterate: this.#input("transliterate").checked,
      file: sketched ? { name: "sketch.svg", contents: sketched } : this.#picked?.attachment,
      segments: this.#input("segments").valueAsNumber,
      trace: !!this.#picked?.isRaster && this.#input("trace").checked,
    };
  }

  #changed(): void {
    const draft = this.#draft();
    byId("budget").textContent = counted(draft.segments, "segment");
    byId("copied").textContent = "";
    this.#setBusy(true);
    this.#encoder.abandon();
    this.#encodeSoon();
    void this.#counter.run("count", { ...draft, file: undefined }).then(({ value, error }) => {
      if (value) showCost(value);
      else byId("cost").textContent = error ?? "";
    });
  }

  /** PDUs that are out of date, or absent, cannot be copied. */
  #setBusy(busy: boolean): void {
    byId("write").ariaBusy = String(busy);
    const unusable = busy || byId<HTMLTextAreaElement>("made").value === "";
    for (const id of ["copy", "explain"]) byId<HTMLButtonElement>(id).disabled = unusable;
  }

  async #encode(): Promise<void> {
    const { value, error, warnings } = await this.#encoder.run("encode", this.#draft());
    const { pdus = [], arrived = [] } = value ?? {};
    const object = arrived[0]?.message.objects[0];
    byId("arrives").replaceChildren(...(object ? objectNodes(object, arrived[0]?.files[0]?.slice(0, 1) ?? []) : []));
    byId("arrives-size").textContent = object ? describeObject(object) : "";
    byId("preview").replaceChildren(...arrived.map(bubble));
    byId<HTMLTextAreaElement>("made").value = pdus.join("\n");
    byId("made-title").textContent = counted(pdus.length, "PDU");
    showFaults(byId("write-faults"), error, warnings);
    this.#setBusy(false);
  }
}
