// The names of settings and keys are those of the command's JSON, so they are in snake case.

/** An error or a warning. */
export interface Fault {
  /** All of it, as one line for people. */
  message: string;
  /** The kind, such as "truncated". */
  code: string;
  /** As the standard names it, such as "TP-UDL"; or the name of a setting. */
  field: string;
  /** In octets, from the start of the PDU. */
  offset?: number;
  /** In place of `offset`, for a drawing. */
  bit_offset?: number;
  /** In a text of several lines, from 1. */
  line?: number;
}

/** A style for a run of text. Positions count code points, not UTF-16 units. */
export interface Format {
  start?: number;
  /** 0 sets the default from `start` on. */
  length: number;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strikethrough?: boolean;
  align?: "left" | "center" | "right";
  size?: "normal" | "large" | "small";
  color?: string;
  background?: string;
}

/** A file to send. */
export interface Attachment {
  /** It says what the file is, unless its contents do. */
  name: string;
  contents: Uint8Array | string;
  /** The code points of text before it; by default, all of them. */
  position?: number;
  prompt?: boolean;
  forward?: boolean;
  /** The format that a drawing is sent in, such as "wvg-glyph". */
  kind?: string;
  type?: number;
}

/** The commonest settings. The manual's page on C lists them all; one that is unknown is refused. */
export interface SendSettings {
  attach?: Attachment[];
  /** Drawings and pictures become the best that fit. */
  max_segments?: number;
  languages?: string[];
  transliterate?: boolean;
  status_report?: boolean;
  /** In seconds. */
  validity?: number;
  /** Of a DELIVER; by default, now. */
  timestamp?: Date | string;
  formats?: Format[];
  /** An 8-bit body, in place of the text. */
  data?: Uint8Array | string;
  format?: "pdu" | "tpdu" | "smpp";
  [setting: string]: unknown;
}

export interface ReadSettings {
  /** Such as "pdu", "tpdu" or "smpp". It is guessed unless given, as is the direction. */
  format?: string;
  direction?: "mo" | "mt";
  [setting: string]: unknown;
}

export interface ConvertSettings {
  /** By default "svg". */
  from?: string;
  /** By default "wvg". */
  to?: string;
  max_bytes?: number;
  max_segments?: number;
  [setting: string]: unknown;
}

/** The keys of `emskit count --json`. */
export interface Cost {
  segments: number;
  alphabet: "gsm7" | "ucs2" | "8bit";
  characters: number;
  units: number;
  remaining: number;
  ucs2_characters: string[];
  languages: string[];
  changes: { position: number; from: string; to: string }[];
}

/** The contents of a file that other programs open. */
export interface File {
  contents: Uint8Array<ArrayBuffer>;
  media_type: string;
}

/** A drawing, picture, sound or card in a message. */
export interface MessageObject {
  /** Such as "wvg", "picture" or "vcard". */
  kind: string;
  position: number;
  /** In hex. */
  data: string;
  name?: string;
  width?: number;
  height?: number;
  /** A drawing as SVG, with nothing in it that runs or fetches. It throws for any other object. */
  toSvg(): string;
  /** Any object as files: SVG, PNG, GIF, vCard and so on. A predefined sound or animation has none. */
  toFiles(): File[];
  [key: string]: unknown;
}

/** The keys of `emskit decode --json`. */
export interface Message {
  type: string;
  address?: string;
  timestamp?: string;
  complete: boolean;
  segments: number;
  missing?: number[];
  text?: string;
  /** An 8-bit body, in hex. */
  data?: string;
  formats: Format[];
  objects: MessageObject[];
  links?: { start: number; title_length: number; url_length: number; title: string; url: string }[];
  warnings?: string[];
  [key: string]: unknown;
}

/** One field of a PDU. */
export interface Field {
  name: string;
  bit_offset: number;
  bit_length: number;
  meaning?: string;
  values?: Record<string, unknown>;
  children?: Field[];
}

/** The keys of `emskit inspect --json`, and the PDU in hex. */
export interface Inspection {
  octets: string;
  type?: string;
  format?: string;
  direction?: string;
  fields?: Field[];
  warnings?: string[];
  error?: Fault;
  [key: string]: unknown;
}

/** A `submit_sm`, `deliver_sm` or `data_sm`, under the names that SMPP gives its fields. */
export interface SmppFields {
  command: string;
  short_message?: Uint8Array;
  optional_parameters?: { tag: number; value: Uint8Array }[];
  [field: string]: unknown;
}
