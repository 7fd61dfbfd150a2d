"""How fast Python reads a PDU to its text, beside python-gammu. `./dev wheel bench` runs it.

It fails unless emskit is 3 times as fast. The candidates take turns, and each figure is the least CPU time of its turns.
"""

import sys
import time
import timeit

import emskit
import gammu

CALLS = 2000
TURNS = 15
TARGET = 3
TEXTS = {"7-bit, 24 characters": "Your code is 4711. Bye!!", "7-bit, 160": "abcdefghi " * 16, "UCS-2, 70": "Привет " * 10}

missed = False
for name, text in TEXTS.items():
    (pdu,) = emskit.deliver(text, sender="+447700900123")
    digits = pdu.hex()
    rivals = {
        "octets": (lambda: gammu.DecodePDU(pdu)["Text"], lambda: emskit.decode(pdu)[0].text),
        "hex": (lambda: gammu.DecodePDU(bytes.fromhex(digits))["Text"], lambda: emskit.decode(digits)[0].text),
    }
    for form, readers in rivals.items():
        assert all(read() == text for read in readers)
        turns = [[timeit.timeit(read, number=CALLS, timer=time.process_time) for read in readers] for _ in range(TURNS)]
        theirs, ours = (min(times) / CALLS * 1e6 for times in zip(*turns))
        print(f"{name:22} from {form:7} Gammu {theirs:5.1f} µs, emskit {ours:4.1f} µs {theirs / ours:5.1f}x")
        missed |= theirs / ours < TARGET
sys.exit(missed)
