// Starts the page, and switches between its two tabs.
import examples from "embedded:examples";

import { byId } from "./dom.js";
import { Engine } from "./engine.js";
import { startReading } from "./read.js";
import { Writer } from "./write.js";

const tabs = ["read", "write"] as const;
type Tab = (typeof tabs)[number];

const engine = new Engine();
const open = startReading(engine);
let writer: Writer | undefined;

function select(chosen: Tab): void {
  for (const tab of tabs) {
    byId(tab).hidden = tab !== chosen;
    Object.assign(byId(`${tab}-tab`), { ariaSelected: String(tab === chosen), tabIndex: tab === chosen ? 0 : -1 });
  }
  if (chosen === "write") writer ??= new Writer(engine, read);
}

function read(text: string): void {
  open(text);
  select("read");
}

/** What follows `#` is never sent to a server. Several PDUs are parted by commas. */
function pdusInAddress(): string | undefined {
  return new URLSearchParams(location.hash.slice(1)).get("pdu")?.replaceAll(",", "\n");
}

for (const tab of tabs) {
  const other = tab === "read" ? "write" : "read";
  byId(`${tab}-tab`).onclick = () => select(tab);
  byId(`${tab}-tab`).onkeydown = ({ key }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    select(other);
    byId(`${other}-tab`).focus();
  };
}
onhashchange = () => {
  const pdus = pdusInAddress();
  if (pdus) read(pdus);
};
read(pdusInAddress() ?? Object.values(examples.pasted)[0] ?? "");
