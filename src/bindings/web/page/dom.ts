// Small helpers. Strings only ever become text nodes, so that a message cannot add markup.
import type { File } from "../src/index.js";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.querySelector<Kind>(`#${id}`)!;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A data URL has an origin of its own, and needs no revoking. */
export function dataUrl({ contents, media_type }: File): string {
  return `data:${media_type};base64,${btoa(Array.from(contents, (octet) => String.fromCharCode(octet)).join(""))}`;
}

/** Calls `act` once the calls to the result have paused. */
export function afterPause(milliseconds: number, act: () => Promise<void>): () => void {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => void act(), milliseconds);
  };
}

export function showFaults(list: HTMLElement, error: string | undefined, warnings: string[]): void {
  const mostShown = 20;
  const shown = warnings.slice(0, mostShown);
  if (warnings.length > mostShown) shown.push(`and ${warnings.length - mostShown} more`);
  list.replaceChildren(
    ...(error ? [element("li", { className: "error" }, error)] : []),
    ...shown.map((text) => element("li", {}, text)),
  );
}
