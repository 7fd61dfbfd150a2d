// Answers the jobs of same_as_command.py.
import { readFileSync } from "node:fs";
import { EmskitError, load, toHex } from "emskit";

const emskit = await load({ onWarning() {} });

function answer({ decode, submit, to, attach, settings }) {
  if (submit !== undefined) {
    const files = attach.map((name) => ({ name, contents: readFileSync(name) }));
    return emskit.submit(submit, { to, attach: files, ...settings }).map(toHex);
  }
  try {
    return emskit.decode(decode, settings);
  } catch (thrown) {
    if (!(thrown instanceof EmskitError)) throw thrown;
    return { error: thrown.field };
  }
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(answer)));
