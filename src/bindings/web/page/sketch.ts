// A pad to draw on with a pointer. What it holds is an SVG file.

const svgNamespace = "http://www.w3.org/2000/svg";

export class Sketch {
  readonly #pad: SVGSVGElement;

  /** `pen` gives the colour, and `changed` is called when a stroke ends. */
  constructor(pad: SVGSVGElement, pen: () => string, changed: () => void) {
    this.#pad = pad;
    let stroke: SVGPathElement | undefined;
    const pointOf = ({ clientX, clientY }: PointerEvent) => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(pad.getScreenCTM()?.inverse());
      return `${x.toFixed(1)} ${y.toFixed(1)}`;
    };
    pad.onpointerdown = (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      pad.setPointerCapture(event.pointerId);
      stroke = pad.appendChild(document.createElementNS(svgNamespace, "path"));
      stroke.setAttribute("stroke", pen());
      stroke.setAttribute("d", `M${pointOf(event)}l0 0`);
    };
    pad.onpointermove = (event) => {
      if (event.isPrimary) stroke?.setAttribute("d", `${stroke.getAttribute("d")}L${pointOf(event)}`);
    };
    pad.onlostpointercapture = () => {
      stroke = undefined;
      changed();
    };
  }

  undo(): void {
    this.#pad.lastElementChild?.remove();
  }

  clear(): void {
    this.#pad.replaceChildren();
  }

  toSvg(): string | undefined {
    return this.#pad.childElementCount > 0 ? new XMLSerializer().serializeToString(this.#pad) : undefined;
  }
}
