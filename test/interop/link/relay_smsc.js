// An SMSC made of npm's smpp, over TLS: relay_smsc.js PORT KEY CERTIFICATE. Each submit_sm is kept, and delivered to
// whoever binds to receive. Its receipts have the id in an optional parameter. The password is "secret".
const fs = require("node:fs");
const smpp = require("smpp");

const [port, key, certificate] = process.argv.slice(2);
const waiting = [];
let receiver = null;
let lastId = 0;

function deliver() {
  while (receiver && waiting.length > 0) receiver.deliver_sm(waiting.shift());
}

// The package has taken the header and the text apart, and puts them together again.
function userDataOf({ short_message: { udh, message } }) {
  if (!udh) return message;
  const elements = Buffer.concat(udh);
  return { udh: Buffer.concat([Buffer.from([elements.length]), elements]), message: message || Buffer.alloc(0) };
}

function submit(session, pdu) {
  const id = `message-${++lastId}`;
  session.send(pdu.response({ message_id: id }));
  const kept = ["source_addr", "source_addr_ton", "source_addr_npi", "destination_addr", "dest_addr_ton", "data_coding"];
  waiting.push({ ...Object.fromEntries(kept.map((name) => [name, pdu[name]])), short_message: userDataOf(pdu) });
  deliver();
  if (pdu.registered_delivery) {
    session.deliver_sm({
      source_addr: pdu.destination_addr,
      esm_class: smpp.ESM_CLASS.MC_DELIVERY_RECEIPT,
      receipted_message_id: id,
      message_state: smpp.MESSAGE_STATE.DELIVERED,
    });
  }
}

function serve(session) {
  const leave = () => (receiver = receiver === session ? null : receiver);
  session.on("error", leave);
  session.on("close", leave);
  session.on("pdu", (pdu) => {
    console.log(pdu.command);
    if (pdu.command === "submit_sm") return submit(session, pdu);
    if (pdu.command === "unbind") leave();
    if (pdu.isResponse()) return;
    const isRefused = pdu.command.startsWith("bind_") && pdu.password !== "secret";
    session.send(pdu.response({ command_status: isRefused ? smpp.ESME_RINVPASWD : smpp.ESME_ROK }));
    if (pdu.command === "bind_receiver" && !isRefused) receiver = session;
    deliver();
  });
}

smpp
  .createServer({ key: fs.readFileSync(key), cert: fs.readFileSync(certificate) }, serve)
  .listen(Number(port), "127.0.0.1", () => console.log("listening"));
