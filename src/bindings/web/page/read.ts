// The Read tab.
import examples from "embedded:examples";

import { bubble } from "./bubble.js";
import { afterPause, byId, element, showFaults } from "./dom.js";
import type { Engine } from "./engine.js";
import { pduCard } from "./fields.js";

const typingPause = 120;

function countNote({ shown, total }: { shown: unknown[]; total: number }): HTMLElement[] {
  return total > shown.length ? [element("p", { className: "note" }, `These are the first ${shown.length} of ${total}.`)] : [];
}

/** Gives a function that opens a text. */
export function startReading(engine: Engine): (text: string) => void {
  const pasted = byId<HTMLTextAreaElement>("pasted");
  const panel = byId("read");

  const read = async () => {
    const text = pasted.value;
    panel.ariaBusy = "true";
    const [messages, pdus] = await Promise.all([engine.run("decode", text), engine.run("inspect", text)]);
    if (text !== pasted.value) return;
    const none = { shown: [], total: 0 };
    const [found, listed] = [messages.value ?? none, pdus.value ?? none];
    const empty = text.trim() ? "No message could be read in this text." : "Paste a PDU to see its message.";
    byId("messages").replaceChildren(...found.shown.map(bubble), ...countNote(found));
    if (found.total === 0) byId("messages").append(element("p", { className: "empty" }, empty));
    byId("pdus").replaceChildren(...listed.shown.map(pduCard), ...countNote(listed));
    showFaults(byId("read-faults"), messages.error, messages.warnings);
    panel.ariaBusy = "false";
  };
  const open = (text: string) => {
    pasted.value = text;
    void read();
  };

  pasted.oninput = afterPause(typingPause, read);
  for (const [name, text] of Object.entries(examples.pasted)) {
    byId("examples").append(element("button", { type: "button", onclick: () => open(text) }, name));
  }
  return open;
}
