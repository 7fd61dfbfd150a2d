// Makes the npm package's `dist` and the page, of one WebAssembly module: node bundle.js MODULE.wasm PAGE.html
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

const [modulePath, pagePath] = process.argv.slice(2).map((path) => resolve(path));
if (!modulePath || !pagePath) throw new Error("usage: node bundle.js MODULE.wasm PAGE.html");
process.chdir(dirname(fileURLToPath(import.meta.url)));
const project = resolve("../../..");

/** What `import ... from "embedded:NAME"` gives. @type {Record<string, unknown>} */
const embedded = { module: gzipSync(readFileSync(modulePath), { level: 9 }).toString("base64") };

/** @param {string} entry @param {import("esbuild").BuildOptions} options */
async function bundled(entry, options = { minify: true }) {
  /** @type {import("esbuild").Plugin} */
  const plugin = {
    name: "embedded",
    setup(hooks) {
      hooks.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path: path.replace("embedded:", ""), namespace: "embedded" }));
      hooks.onLoad({ filter: /./, namespace: "embedded" }, ({ path }) => ({ contents: JSON.stringify(embedded[path]), loader: "json" }));
    },
  };
  const made = await build({ entryPoints: [entry], absWorkingDir: process.cwd(), bundle: true, target: "es2022", plugins: [plugin], ...options, write: false });
  return made.outputFiles.map((file) => file.text).join("");
}

/** The notices of the libraries that are compiled in, from their sources. */
function notices() {
  const files = ["LICENSE", "subprojects/pugixml/LICENSE.md", "subprojects/zlib/LICENSE", "subprojects/libpng/LICENSE", "subprojects/giflib/COPYING"];
  return files.map((name) => `${name.split("/").at(-2) ?? "emskit"}\n\n${readFileSync(join(project, name), "utf8")}`).join("\n\n");
}

/** The page's examples, made by the library itself. @param {typeof import("./src/index.js")} library */
async function makeExamples({ load, toHex }) {
  const emskit = await load();
  const map = readFileSync(join(project, "docs/examples/map.svg"), "utf8");
  const envelope = { from: "+447700900123", timestamp: "2026-03-15T14:30:45+00:00", reference: 42 };
  const formats = [{ length: 9, bold: true }, { start: 13, length: 4, color: "dark-red", underline: true }];
  const drawing = emskit.deliver("Meet here at noon", { ...envelope, formats, max_segments: 1, attach: [{ name: "map.svg", contents: map }] });
  const long = emskit.deliver("Привет! Это длинное сообщение не помещается в один сегмент, поэтому оно пришло в двух.", envelope);
  const listed = long.toReversed().map((pdu, index) => `+CMGL: ${index + 1},1,,${pdu.length - 1}\n${toHex(pdu)}`);
  const [plain = ""] = emskit.submit("This PDU was cut short", { to: envelope.from }).map(toHex);
  return {
    map,
    pasted: {
      "A drawing": drawing.map(toHex).join("\n"),
      "A modem log": ["AT+CMGL=4", ...listed, "OK"].join("\n"),
      SMPP: emskit.submit("Your code is 4711", { to: envelope.from, other_party: "Shop", format: "smpp" }).map(toHex).join("\n"),
      "A damaged PDU": plain.slice(0, -12),
    },
  };
}

mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.js", await bundled("src/index.ts", { format: "esm" }));
writeFileSync("dist/NOTICES", notices());
copyFileSync(join(project, "docs/reference/web.md"), "README.md");

embedded.examples = await makeExamples(await import(pathToFileURL(resolve("dist/index.js")).href));
embedded.worker = await bundled("page/worker.ts");
const script = await bundled("page/main.ts");
/** @type {Record<string, string>} */
const parts = {
  script,
  hash: createHash("sha256").update(script).digest("base64"),
  style: await bundled("page/style.css"),
  notices: notices().replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
mkdirSync(dirname(pagePath), { recursive: true });
writeFileSync(pagePath, readFileSync("page/index.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name] ?? ""));
