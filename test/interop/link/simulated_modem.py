"""A GSM modem on a pseudo-terminal, written from GSM 07.05. What it sends, it then receives."""

import contextlib
import os
import pty
import re
import select
import threading
import tty

TIME = "62305141035400"
SMSC = "0791447700090010"
FIXED_ANSWERS = {
    "+CGMI": "emskit",
    "+CGMM": "simulated modem",
    "+CGMR": "1",
    "+CGSN": "350000000000006",
    "+CIMI": "001010000000001",
    "+CFUN?": "+CFUN: 1",
    "+CREG?": "+CREG: 0,1",
    "+CSQ": "+CSQ: 20,0",
    "+CSCS?": '+CSCS: "GSM"',
    "+CSCS=?": '+CSCS: ("GSM")',
    "+CSCA?": '+CSCA: "+447700900001",145',
    "+CMGF?": "+CMGF: 0",
    "+CPMS=?": '+CPMS: ("SM"),("SM"),("SM")',
}


class Refusal(Exception):
    pass


def split_submit(pdu):
    """The first octet, the address, and all from TP-PID on without TP-VP."""
    tpdu = pdu[pdu[0] + 1 :]
    end = 4 + (tpdu[2] + 1) // 2
    validity_size = (0, 7, 1, 7)[tpdu[0] >> 3 & 3]
    return tpdu[0], tpdu[2:end], tpdu[end : end + 2], tpdu[end + 2 + validity_size :]


def tpdu_length(digits):
    return len(digits) // 2 - int(digits[:2], 16) - 1


class SimulatedModem(contextlib.ExitStack):
    SLOTS = 30

    def __init__(self, noisy=False):
        """A noisy one keeps its echo on, and puts unsolicited lines inside its replies."""
        super().__init__()
        self.noisy = noisy
        self.pin_state = "READY"
        self.send_errors = []
        self.memory = {}
        self.sent = []
        self.unacknowledged = []
        self.echo, self.service, self.routing, self.announced = True, 0, (0, 0), None
        self.lock = threading.RLock()
        self.master, self.slave = pty.openpty()
        tty.setraw(self.slave)
        self.device = os.ttyname(self.slave)
        self.stopping = threading.Event()
        self.thread = threading.Thread(target=self.serve, daemon=True)
        self.thread.start()
        self.callback(self.unplug)

    def unplug(self):
        if not self.stopping.is_set():
            self.stopping.set()
            self.thread.join()
            os.close(self.master)
            os.close(self.slave)

    def say(self, *lines):
        os.write(self.master, "".join(f"\r\n{line}\r\n" for line in lines).encode())

    def serve(self):
        typed = ""
        while not self.stopping.is_set():
            if not select.select([self.master], [], [], 0.1)[0]:
                continue
            octets = os.read(self.master, 4096)
            with self.lock:
                if self.echo or self.noisy:
                    os.write(self.master, octets)
                typed += octets.decode()
                while match := re.match(r"([^\r\x1a\x1b]*)([\r\x1a\x1b])", typed):
                    typed = typed[match.end() :]
                    self.take(*match.groups())

    def take(self, text, ending):
        announced, self.announced = self.announced, None
        try:
            if announced is not None and ending == "\x1a":
                self.submit(text, announced)
            elif text.startswith("AT+CMGS="):
                self.announced = int(text[8:])
                self.say(*["^RSSI: 20"] * self.noisy)
                os.write(self.master, b"\r\n> ")
            elif text.startswith("AT") and ending == "\r":
                self.say(*self.run(text[2:]), *["RING"] * self.noisy, "OK")
                if text.startswith("AT+CNMA"):
                    self.pass_on_next()
        except Refusal as refusal:
            self.say(f"+CMS ERROR: {refusal}")

    def run(self, command):
        name, _, argument = command.partition("=")
        usage = f"{len(self.memory)},{self.SLOTS}"
        if command in FIXED_ANSWERS:
            return [FIXED_ANSWERS[command]]
        if argument == "?":
            return []
        match name:
            case "E0" | "E1":
                self.echo = name == "E1"
            case "+CPIN?":
                return [f"+CPIN: {self.pin_state}"]
            case "+CSMS":
                self.service = int(argument)
                return ["+CSMS: 1,1,1"]
            case "+CPMS?":
                return ["+CPMS: " + ",".join([f'"SM",{usage}'] * 3)]
            case "+CPMS":
                if not argument.startswith('"SM"'):
                    raise Refusal(302)
                return ["+CPMS: " + ",".join([usage] * 3)]
            case "+CNMI":
                self.set_routing(*map(int, (argument + ",0,0,0").split(",")[:4]))
            case "+CNMA":
                if not self.unacknowledged:
                    raise Refusal(340)
                self.unacknowledged.pop(0)
            case "+CMGL":
                return [self.shown(f"+CMGL: {index},", index) for index in sorted(self.memory)]
            case "+CMGR" | "+CMGD" if int(argument) not in self.memory:
                raise Refusal(321)
            case "+CMGR":
                return [self.shown("+CMGR: ", int(argument))]
            case "+CMGD":
                del self.memory[int(argument)]
        return []

    def set_routing(self, _mode, messages, _broadcasts, reports):
        if reports == 2:  # Like many modems, it cannot store status reports.
            raise Refusal(303)
        self.routing = messages, reports

    def shown(self, opening, index):
        status, digits = self.memory[index]
        self.memory[index] = max(status, 1), digits
        return f"{opening}{status},,{tpdu_length(digits)}\r\n{digits}"

    def submit(self, digits, length):
        if tpdu_length(digits) != length:
            raise Refusal(304)
        if self.send_errors and (code := self.send_errors.pop(0)):
            raise Refusal(code)
        self.sent.append(digits)
        reference = (100 + len(self.sent)) % 256
        first, address, coding, user_data = split_submit(bytes.fromhex(digits))
        self.say(f"+CMGS: {reference}")
        self.arrive(f"{SMSC}{first & 0x40 | 4:02X}{(address + coding).hex()}{TIME}{user_data.hex()}".upper())
        self.say("OK")
        if first & 0x20 and self.routing[1] == 1:
            self.pass_on("+CDS: ", f"{SMSC}06{reference:02X}{address.hex().upper()}{TIME}{TIME}00")

    def arrive(self, digits):
        with self.lock:
            if self.routing[0] == 2:
                return self.pass_on("+CMT: ,", digits)
            index = min(set(range(1, self.SLOTS + 1)) - set(self.memory))
            self.memory[index] = 0, digits
            if self.routing[0] == 1:
                self.say(f'+CMTI: "SM",{index}')

    def pass_on(self, opening, digits):
        """In service 1, each must be acknowledged before the next is shown."""
        self.unacknowledged.append(f"{opening}{tpdu_length(digits)}\r\n{digits}")
        if len(self.unacknowledged) == 1:
            self.pass_on_next()
        if self.service == 0:
            self.unacknowledged.clear()

    def pass_on_next(self):
        self.say(*self.unacknowledged[:1])
