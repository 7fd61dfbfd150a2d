// A message as a phone would show it.
import type { File, Format, Message, MessageObject } from "../src/index.js";
import { counted, dataUrl, element } from "./dom.js";
import type { ShownMessage } from "./worker.js";

/** The standard names sixteen colours, and gives no values. These are the command's. */
const colors: Record<string, string> = {
  black: "#000",
  "dark-gray": "#555",
  "dark-red": "#800000",
  "dark-yellow": "#808000",
  "dark-green": "#008000",
  "dark-cyan": "#008080",
  "dark-blue": "#000080",
  "dark-magenta": "#800080",
  gray: "#aaa",
  white: "#fff",
  "bright-red": "#f00",
  "bright-yellow": "#ff0",
  "bright-green": "#0f0",
  "bright-cyan": "#0ff",
  "bright-blue": "#00f",
  "bright-magenta": "#f0f",
};

/** Keys that the bubble or its heading shows, or that say nothing to a reader. Any other is listed under it. */
const shownKeys = "type address timestamp complete segments missing reason text data formats objects links warnings";

/** The format in force at each code point. A run outranks a default, and a later run an earlier, but for colours. */
function formatsByPosition(formats: Format[], length: number): (Format | undefined)[] {
  const inForce = new Array<Format | undefined>(length);
  const defaults = formats.filter((format) => format.length === 0);
  for (const format of defaults) inForce.fill(format, format.start);
  for (const format of formats) {
    const start = format.start ?? 0;
    for (let at = start; at < Math.min(start + format.length, length); ++at) {
      const under = inForce[at];
      inForce[at] = format.color || !under?.color ? format : { ...format, color: under.color, background: under.background };
    }
  }
  return inForce;
}

function styledSpan(format: Format | undefined, isLink: boolean): HTMLElement {
  const span = element("span");
  for (const flag of ["bold", "italic", "underline", "strikethrough"] as const) span.classList.toggle(flag, !!format?.[flag]);
  if (format?.size) span.classList.add(format.size);
  if (isLink) span.classList.add("link");
  if (format?.color) {
    span.style.color = colors[format.color] ?? "";
    span.style.background = colors[format.background ?? "white"] ?? "";
  }
  return span;
}

export function describeObject(object: MessageObject): string {
  return object.name ? `${object.kind}: ${object.name}` : `${object.kind}, ${counted(object.data.length / 2, "byte")}`;
}

export function objectNodes(object: MessageObject, files: File[]): HTMLElement[] {
  const words = describeObject(object);
  if (files.length === 0) return [element("span", { className: "chip" }, words)];
  return files.map((file) => {
    if (!file.media_type.startsWith("image/")) {
      return element("a", { className: "chip", href: dataUrl(file), download: object.kind }, words);
    }
    const picture = element("img", { src: dataUrl(file), alt: words, title: words, className: "drawing" });
    if (/glyph|character/.test(object.kind)) picture.className = "glyph";
    // The pixels of a handset of the time were about twice the size of a page's.
    if (object.width) Object.assign(picture, { className: "pixels", width: 2 * object.width });
    return picture;
  });
}

function paragraphs({ message, files }: ShownMessage): HTMLElement[] {
  const characters = Array.from(message.text ?? "");
  const formats = formatsByPosition(message.formats, characters.length);
  const lines = [element("p", { dir: "auto" })];
  let run: { look: string; span: HTMLElement } | undefined;
  let next = 0;
  const placeObjects = (upTo: number) => {
    for (let object; (object = message.objects[next]) && object.position <= upTo; ++next) {
      lines.at(-1)?.append(...objectNodes(object, files[next] ?? []));
      run = undefined;
    }
  };
  characters.forEach((character, at) => {
    placeObjects(at);
    if (character === "\r" && characters[at + 1] === "\n") return;
    if (character === "\n" || character === "\r") {
      lines.push(element("p", { dir: "auto" }));
      run = undefined;
      return;
    }
    const line = lines.at(-1)!;
    const isLink = !!message.links?.some((link) => at >= link.start && at <= link.start + link.title_length + link.url_length);
    const look = JSON.stringify([formats[at], isLink]);
    if (!line.hasChildNodes()) line.style.textAlign = formats[at]?.align ?? "";
    if (run?.look !== look) run = { look, span: line.appendChild(styledSpan(formats[at], isLink)) };
    run.span.append(character);
  });
  placeObjects(Infinity);
  for (const line of lines) line.normalize();
  return lines;
}

function heading({ type, address, timestamp, segments }: Message): string {
  const party = { deliver: "From", submit: "To" }[type] ?? type.replace("-", " ");
  const time = timestamp?.slice(0, "2026-03-15T14:30".length).replace("T", " ");
  return [`${party} ${address ?? ""}`.trim(), time, segments > 1 && counted(segments, "segment").replace(" ", "\u00A0")].filter(Boolean).join(" · ");
}

function notes(message: Message): HTMLElement[] {
  const faults = [...(message.missing ? [`Missing: segment ${message.missing.join(", ")}`] : []), ...(message.warnings ?? [])];
  const others = Object.entries(message).filter(([key]) => !shownKeys.split(" ").includes(key));
  const words = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  return [
    ...faults.map((text) => element("p", { className: "note warning" }, text)),
    ...others.map(([key, value]) => element("p", { className: "note" }, `${key.replaceAll("_", " ")}: ${words(value)}`)),
  ];
}

export function bubble(shown: ShownMessage): HTMLElement {
  const { message } = shown;
  const body = message.text || message.objects.length > 0 ? paragraphs(shown) : [];
  if (message.data) body.unshift(element("p", {}, element("code", {}, message.data)));
  return element(
    "article",
    { className: message.type === "submit" ? "outgoing" : "" },
    element("h3", {}, heading(message)),
    ...(body.length > 0 ? [element("div", { className: "bubble" }, ...body)] : []),
    ...notes(message),
  );
}
