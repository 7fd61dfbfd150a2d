"""How fast Python reads a PDU to its text, beside python-gammu. `./dev wheel bench` runs it.

The candidates take turns, and each figure is the least CPU time of its turns.
"""

import time
import timeit

import emskit
import gammu

CALLS = 2000
TURNS = 15
TEXTS = {"7-bit, 24 characters": "Your code is 4711. Bye!!", "7-bit, 160": "abcdefghi " * 16, "UCS-2, 70": "Привет " * 10}

for name, text in TEXTS.items():
    (pdu,) = emskit.deliver(text, sender="+447700900123")
    digits = pdu.hex()
    readers = {
        "gammu.DecodePDU(octets)": lambda: gammu.DecodePDU(pdu)["Text"],
        "emskit.decode(octets)": lambda: emskit.decode(pdu)[0].text,
        "emskit.decode(hex)": lambda: emskit.decode(digits)[0].text,
    }
    assert all(read() == text for read in readers.values())
    turns = [[timeit.timeit(read, number=CALLS, timer=time.process_time) for read in readers.values()] for _ in range(TURNS)]
    least = [min(times) / CALLS for times in zip(*turns)]
    for reader, seconds in zip(readers, least):
        print(f"{name:22}{reader:26}{seconds * 1e6:6.1f} µs {least[0] / seconds:5.1f}x")
