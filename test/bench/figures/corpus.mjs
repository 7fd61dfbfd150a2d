// Takes an even sample of the drawings in the pinned packages: node corpus.mjs FOLDER
// FOLDER holds their node_modules. It gets a folder of SVG files for each set, and the sizes to compare with.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import process from "node:process";
import { brotliCompressSync } from "node:zlib";

const folder = resolve(process.argv[2]);
const packages = join(folder, "node_modules");
const { optimize } = createRequire(join(folder, "package.json"))("svgo");

/** The SVG files of a package's folder, as pairs of a name and a text. */
function files(path, named = /./) {
  return readdirSync(join(packages, path))
    .filter((name) => name.endsWith(".svg") && named.test(name))
    .map((name) => [name.slice(0, -".svg".length), readFileSync(join(packages, path, name), "utf8")]);
}

/** The same for an Iconify package, which keeps every drawing's body in one JSON file. */
function iconify(name) {
  const set = JSON.parse(readFileSync(join(packages, "@iconify-json", name, "icons.json"), "utf8"));
  return Object.entries(set.icons).map(([key, icon]) => {
    const { left = 0, top = 0, width, height, body } = { ...set, ...icon };
    const xlink = body.includes("xlink:") ? ' xmlns:xlink="http://www.w3.org/1999/xlink"' : "";
    return [key, `<svg xmlns="http://www.w3.org/2000/svg"${xlink} viewBox="${left} ${top} ${width} ${height}">${body}</svg>`];
  });
}

// A class draws nothing, and would only make the SVG that we compare with larger.
const withoutClass = ([name, text]) => [name, text.replace(/ class="[^"]*"/, "")];

/** `count` drawings at even steps through the sorted names, so that nobody picks them. */
function sample(drawings, count) {
  drawings.sort(([first], [second]) => (first < second ? -1 : 1));
  return Array.from({ length: count }, (_, at) => drawings[Math.floor(((at + 0.5) * drawings.length) / count)]);
}

const sets = {
  icons: sample(files("feather-icons/dist/icons"), 60).map(withoutClass),
  emoji: sample(files("twemoji/2/svg"), 30),
  flags: sample(files("flag-icons/flags/4x3"), 25),
  logos: sample(iconify("logos"), 25),
  "shaded-emoji": sample(iconify("noto").filter(([, text]) => text.includes("Gradient")), 20),
  handwriting: sample(files("@madcat/kanjivg/dist/main", /^0[4-9]/), 30), // the common block of kanji
};

const compressed = {};
for (const [set, drawings] of Object.entries(sets)) {
  rmSync(join(folder, set), { recursive: true, force: true });
  mkdirSync(join(folder, set));
  for (const [name, text] of drawings) writeFileSync(join(folder, set, `${name}.svg`), text);
  compressed[set] = drawings.map(([, text]) => brotliCompressSync(optimize(text, { multipass: true }).data).length);
}
writeFileSync(join(folder, "svgo-brotli.json"), JSON.stringify(compressed));
