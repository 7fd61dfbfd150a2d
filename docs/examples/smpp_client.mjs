// Sends a long, formatted text through the npm package `smpp`: node smpp_client.mjs smpp://HOST:PORT
import { load } from "emskit";
import smpp from "smpp";

const emskit = await load();
const text = "Important. " + "This text needs two segments. ".repeat(6);
const pdus = emskit.submit(text, { to: "+447700900123", formats: [{ length: 9, bold: true }], format: "smpp" });

const session = smpp.connect({ url: process.argv[2] });
const request = (command, fields) => new Promise((answered) => session[command](fields, answered));
await request("bind_transmitter", { system_id: "user", password: "secret" });
for (const pdu of pdus) {
  const { command, short_message, ...fields } = emskit.readSmpp(pdu);
  // The client numbers its own requests, and sends a Buffer as it is.
  const answer = await request(command, { ...fields, sequence_number: 0, short_message: Buffer.from(short_message) });
  console.log(answer.command_status, answer.message_id);
}
session.close();
