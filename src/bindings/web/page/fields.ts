// One PDU: its octets, coloured by field, and the list of its fields. Pointing at either marks both.
import type { Field, Inspection } from "../src/index.js";
import { counted, element } from "./dom.js";

const bitsInOctet = 8;
/** Deep enough for each element of a header to have a colour of its own. */
const deepestColored = 2;
/** Close to the golden angle, so that neighbours differ. */
const hueStep = 137;
const firstHue = 250;

interface Row {
  field: Field;
  depth: number;
  first: number;
  end: number;
  node: HTMLElement;
}

function rowsOf(fields: Field[], depth = 0): Row[] {
  return fields.flatMap((field) => {
    const first = Math.floor(field.bit_offset / bitsInOctet);
    const end = Math.ceil((field.bit_offset + field.bit_length) / bitsInOctet);
    const place = field.bit_length === 0 ? "" : end - first > 1 ? `${first}–${end - 1}` : `${first}`;
    const node = element(
      "li",
      { tabIndex: -1 },
      element("span", { className: "place" }, place),
      element("span", { className: "name" }, field.name),
      element("span", { className: "meaning", dir: "auto" }, field.meaning ?? ""),
    );
    node.style.setProperty("--depth", String(depth));
    return [{ field, depth, first, end, node }, ...rowsOf(field.children ?? [], depth + 1)];
  });
}

/** Gives each octet the colour of the innermost field that has one, and returns that field for each. */
function paint(rows: Row[], octets: HTMLElement[]): (Row | undefined)[] {
  const owners = new Array<Row | undefined>(octets.length);
  let hue = firstHue;
  for (const row of rows) {
    const isPart = row.depth > deepestColored || row.field.bit_length < bitsInOctet;
    if (isPart && owners[row.first]) {
      row.node.style.setProperty("--hue", octets[row.first]?.style.getPropertyValue("--hue") ?? "");
      continue;
    }
    for (const node of [row.node, ...octets.slice(row.first, row.end)]) node.style.setProperty("--hue", String(hue));
    owners.fill(row, row.first, row.end);
    hue += hueStep;
  }
  return owners;
}

/** The list is one stop for the Tab key, and the arrow keys move within it. */
function followArrowKeys(list: HTMLElement): void {
  list.firstElementChild?.setAttribute("tabindex", "0");
  list.onkeydown = (event) => {
    const row = event.target as HTMLElement;
    const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    row.tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  };
}

function explain(pdu: Inspection): HTMLElement[] {
  const octets = (pdu.octets.match(/../g) ?? []).map((digits) => element("span", {}, digits));
  const rows = rowsOf(pdu.fields ?? []);
  const owners = paint(rows, octets);
  const grid = element("div", { className: "octets" }, ...octets);
  const hint = "Point at a field or an octet.";
  const caption = element("p", { className: "caption" }, hint);
  const mark = (marked?: Row) => {
    grid.classList.toggle("pointing", marked !== undefined);
    octets.forEach((octet, at) => octet.classList.toggle("marked", !!marked && at >= marked.first && at < marked.end));
    for (const row of rows) row.node.classList.toggle("marked", row === marked);
    caption.textContent = marked ? [marked.field.name, marked.field.meaning].filter(Boolean).join(": ") : hint;
  };
  for (const row of rows) row.node.onpointerenter = row.node.onfocus = () => mark(row);
  octets.forEach((octet, at) => (octet.onpointerenter = () => mark(owners[at])));
  if (pdu.error?.offset !== undefined) octets[pdu.error.offset]?.classList.add("faulty");

  const list = element("ol", { className: "fields", ariaLabel: "Fields" }, ...rows.map((row) => row.node));
  followArrowKeys(list);
  list.addEventListener("focusout", () => mark());
  for (const area of [grid, list]) area.onpointerleave = (event) => event.pointerType === "mouse" && mark();
  return octets.length > 0 ? [element("div", { className: "dump" }, grid, caption), list] : [list];
}

export function pduCard(pdu: Inspection, index: number): HTMLElement {
  const facts = [counted(pdu.octets.length / 2, "octet"), pdu.format && `read as ${pdu.format}`, pdu.direction];
  const title = pdu.error ? "Refused" : (pdu.type?.toUpperCase() ?? "PDU");
  const card = element(
    "details",
    { className: "card pdu" },
    element("summary", {}, element("b", {}, `${index + 1}. ${title}`), facts.filter(Boolean).join(" · ")),
  );
  // A log may hold hundreds, so each is laid out when it is first opened.
  const fill = () => {
    const { error, warnings = [] } = pdu;
    const faults = warnings.map((text) => element("li", {}, text));
    if (error) faults.unshift(element("li", { className: "error" }, [error.field, error.message].filter(Boolean).join(": ")));
    card.append(element("ul", { className: "faults" }, ...faults), ...explain(pdu));
  };
  card.open = index === 0;
  if (card.open) fill();
  else card.addEventListener("toggle", fill, { once: true });
  return card;
}
