// What the comparison with the command leaves out.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { promisify } from "node:util";
import { load, toHex } from "emskit";
import smpp from "smpp";

const warnings = [];
const emskit = await load({ onWarning: (fault) => warnings.push(fault) });
const hi = "00040C9144770009103200006230514103544002C834";
const to = "+447700900123";

test("a deliver has the octets of the standard", () => {
  assert.deepEqual(emskit.deliver("Hi", { from: to, timestamp: "2026-03-15T14:30:45+01:00" }).map(toHex), [hi]);
  const [sent] = emskit.deliver("", { from: "Shop", timestamp: new Date(Date.UTC(2026, 2, 15)), data: Buffer.from([0, 255]) });
  const [{ timestamp, data }] = emskit.decode(sent);
  assert.deepEqual([timestamp, data], ["2026-03-15T00:00:00+00:00", "00FF"]);
});

test("faults are thrown, or are warnings where something could be read", () => {
  assert.throws(() => emskit.decode(hi.slice(0, 12), { format: "pdu", direction: "mt" }), { code: "truncated", field: "TP-OA" });
  assert.throws(() => emskit.count("a", { max_segmnets: 1 }), { name: "EmskitError", field: "max_segmnets" });
  assert.throws(() => emskit.convert(readFileSync("tick.svg"), { to: "png" }), { code: "unsupported" });
  assert.equal(emskit.decode(`${hi}\n${hi.slice(0, -2)}\n`).length, 1);
  assert.equal(warnings.at(-1).line, 2);
});

test("a picture comes back as a PNG, which can be sent again; a damaged one is refused", () => {
  const picture = { type: 2, data: "0802F00F" };
  const [file] = emskit.decode(emskit.submit("", { to, objects: [picture] })[0])[0].objects[0].toFiles();
  const send = (contents) => emskit.submit("", { to, attach: [{ name: "a.png", contents }] });
  assert.equal(emskit.decode(send(file.contents)[0])[0].objects[0].data, picture.data);
  assert.throws(() => send(file.contents.slice(0, 50)), { name: "EmskitError" });
});

test("what is pending is drained, and a closed reassembler refuses", () => {
  const inbox = emskit.reassembler();
  assert.equal(inbox.add(emskit.submit("a".repeat(200), { to })[1]), undefined);
  assert.deepEqual(inbox.drain().map((message) => message.missing), [[1]]);
  inbox.close();
  inbox.close();
  assert.throws(() => inbox.add(hi), { field: "reassembler" });
});

test("the example's fields pass through a real SMPP client, and come in again", async (context) => {
  const inbox = emskit.reassembler();
  const received = [];
  const server = smpp.createServer((session) => {
    session.on("bind_transmitter", (pdu) => session.send(pdu.response()));
    session.on("submit_sm", (pdu) => {
      // This library takes the header apart, and decodes the text, which here is all ASCII letters.
      const { command, destination_addr, dest_addr_ton, dest_addr_npi, esm_class, data_coding } = pdu;
      const header = Buffer.concat(pdu.short_message.udh);
      const short_message = Buffer.concat([Buffer.of(header.length), header, Buffer.from(pdu.short_message.message)]);
      const fields = { command, destination_addr, dest_addr_ton, dest_addr_npi, esm_class, data_coding, short_message };
      received.push(inbox.add(emskit.writeSmpp(fields)));
      session.send(pdu.response({ message_id: "id" }));
    });
  });
  context.after(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  await promisify(execFile)(process.execPath, ["smpp_client.mjs", `smpp://127.0.0.1:${server.address().port}`]);
  assert.equal(received.length, 2);
  assert.equal(received[1].address, to);
  assert.equal(received[1].text, "Important. " + "This text needs two segments. ".repeat(6));
  assert.deepEqual(received[1].formats, [{ start: 0, length: 9, bold: true }]);
});
