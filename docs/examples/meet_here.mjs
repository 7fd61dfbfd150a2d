import { readFileSync } from "node:fs";
import { load, toHex } from "emskit";

const emskit = await load();
const attach = [{ name: "map.svg", contents: readFileSync("map.svg") }];
const inbox = emskit.reassembler();
for (const pdu of emskit.submit("Meet here", { to: "+447700900123", attach })) {
  console.log(toHex(pdu)); // ready for a modem
  const message = inbox.add(pdu);
  if (message) console.log(message.text, message.objects[0].toSvg());
}
