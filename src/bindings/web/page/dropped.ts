// A file that was dropped or chosen, as an attachment.
import type { Attachment } from "../src/index.js";
import { dataUrl } from "./dom.js";

export interface Picked {
  attachment: Attachment;
  /** Absent for a file that is no picture. */
  url?: string;
  isRaster: boolean;
}

/** An EMS picture has at most 255 pixels a side; more only helps tracing. */
const longestSide = 768;
const readByLibrary = ["image/svg+xml", "image/png", "image/gif"];

/** The browser reads the rasters that this build of the library cannot. */
async function asPng(picture: Blob): Promise<Blob> {
  const pixels = await createImageBitmap(picture);
  const scale = Math.min(1, longestSide / Math.max(pixels.width, pixels.height));
  const canvas = new OffscreenCanvas(Math.ceil(pixels.width * scale), Math.ceil(pixels.height * scale));
  const context = canvas.getContext("2d")!;
  context.imageSmoothingQuality = "high";
  context.drawImage(pixels, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

export async function pick(file: File): Promise<Picked> {
  const isPicture = file.type.startsWith("image/");
  const readable = isPicture && !readByLibrary.includes(file.type) ? await asPng(file) : file;
  const contents = new Uint8Array(await readable.arrayBuffer());
  return {
    attachment: { name: readable === file ? file.name : `${file.name}.png`, contents },
    url: isPicture ? dataUrl({ contents, media_type: readable.type }) : undefined,
    isRaster: isPicture && file.type !== "image/svg+xml",
  };
}
