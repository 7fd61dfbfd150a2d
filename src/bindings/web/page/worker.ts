// The library runs here, off the page's thread. engine.ts sends the jobs.
import { type Attachment, type Emskit, type File, type Message, load, toHex } from "../src/index.js";

/** A message with the files of each of its objects, since functions cannot be posted. */
export interface ShownMessage {
  message: Message;
  files: File[][];
}

export interface Draft {
  text: string;
  to: string;
  transliterate: boolean;
  file?: Attachment;
  segments: number;
  trace: boolean;
}

/** A long log, or a picture that is reused without end, must not fill the page's memory. */
const maxShown = 200;
const maxObjectsDrawn = 256;

let warnings: string[] = [];
const library = load({ onWarning: (fault) => warnings.push(fault.message) });

function withFiles(messages: Message[]): ShownMessage[] {
  let drawn = 0;
  return messages.map((message) => ({
    message,
    files: message.objects.map((object) => (drawn++ < maxObjectsDrawn ? object.toFiles() : [])),
  }));
}

const jobs = {
  decode(emskit: Emskit, text: string) {
    const messages = emskit.decode(text);
    return { shown: withFiles(messages.slice(0, maxShown)), total: messages.length };
  },

  inspect(emskit: Emskit, text: string) {
    const pdus = emskit.inspect(text);
    return { shown: pdus.slice(0, maxShown), total: pdus.length };
  },

  count: (emskit: Emskit, { text, transliterate }: Draft) => emskit.count(text, { transliterate }),

  encode(emskit: Emskit, { text, to, transliterate, file, segments, trace }: Draft) {
    const budget = file && { attach: [file], max_segments: segments, trace };
    const pdus = emskit.submit(text, { to, transliterate, ...budget }).map(toHex);
    return { pdus, arrived: withFiles(emskit.decode(pdus.join("\n"), { format: "pdu", direction: "mo" })) };
  },
};

export type Jobs = typeof jobs;

export interface Answer<Value> {
  value?: Value;
  error?: string;
  warnings: string[];
}

async function answer(name: keyof Jobs, input: never): Promise<Answer<unknown>> {
  try {
    const emskit = await library;
    warnings = [];
    return { value: jobs[name](emskit, input), warnings };
  } catch (thrown) {
    return { error: thrown instanceof Error ? thrown.message : String(thrown), warnings };
  }
}

onmessage = async ({ data, ports }: MessageEvent<{ name: keyof Jobs; input: never }>) => {
  ports[0]?.postMessage(await answer(data.name, data.input));
};
