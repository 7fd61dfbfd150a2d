"""`receive` from an SMSC with a window of 100, beside `decode` from a file of the same PDUs, both into SQLite.

    receive_bench.py EMSKIT [SEGMENTS_FOR_SPEED [SEGMENTS_FOR_MEMORY]]

Times are by the wall clock, so the SMSC, which runs here, needs a core of its own.
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from scripted_smsc import BIND_RECEIVER, DELIVER_SM, ENQUIRE_LINK, RESPONSE, UNBIND, ScriptedSmsc, framed, segment_body
from servers import running

EMSKIT = os.path.abspath(sys.argv[1])
FOR_SPEED, FOR_MEMORY = (*map(int, sys.argv[2:]), *(60_000, 402_000)[len(sys.argv) - 2 :])
WINDOW, PARTS, SENDERS, ROUNDS = 100, 3, 10_000, 3
LEAST_RATIO = 0.5
# SQLite's page cache fills as the file grows, until the store is full, which is before half way. Nothing else may grow.
# The slack is for the buffers of batches, whose size depends on timing.
STORE_KIB, SLACK_KIB = 4096, 1024
MOST_GROWTH_KIB = 2 * STORE_KIB
ACKNOWLEDGEMENT = framed(DELIVER_SM | RESPONSE, 0, b"\0")
WITHOUT_NUMBER = ACKNOWLEDGEMENT[:12]
OPTIONS = ["--store", "sqlite:pending.db", "--max-memory", f"{STORE_KIB}K", "--json"]


def segment(index):
    """Full segments of three-part messages, each with a text of its own."""
    message, part = divmod(index, PARTS)
    sender, reference = f"4477009{message % SENDERS:05}", message // SENDERS % 256
    return framed(DELIVER_SM, index + 1, segment_body(sender, reference, PARTS, part + 1, f"{index:08} " * 17))


def resident_kib(process):
    return int(Path(f"/proc/{process.pid}/status").read_text().partition("VmRSS:")[2].split()[0])


def children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def decode(pdus, folder):
    (folder / "pdus.txt").write_text("".join(pdu.hex() + "\n" for pdu in pdus))
    start = time.monotonic()
    subprocess.run([EMSKIT, "decode", "pdus.txt", *OPTIONS], cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - start


def count_answers(link):
    """Waits for a PDU, and takes all the acknowledgements that have come, in one piece to keep this side's cost down."""
    waiting, run = link.stream.peek(), 0
    while waiting.startswith(WITHOUT_NUMBER, run * len(ACKNOWLEDGEMENT)):
        run += 1
    if run > 0:
        link.stream.read(run * len(ACKNOWLEDGEMENT))
        return run
    if (pdu := link.read()).command == ENQUIRE_LINK:
        link.answer(pdu)
        return 0
    assert (pdu.command, pdu.status) == (DELIVER_SM | RESPONSE, 0)
    return 1


def receive(count, pdu_at, folder, resident=None):
    """The seconds from the start to the last answer. `resident` gets the process's memory at each tenth."""
    start = time.monotonic()
    with ScriptedSmsc() as smsc:
        command = [EMSKIT, "receive", "--via", smsc.url, "--stats", "stats", *OPTIONS]
        with running(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
            link = smsc.bound(BIND_RECEIVER)
            sent = answered = 0
            while answered < count:
                until = min(answered + WINDOW, count)
                link.connection.sendall(b"".join(map(pdu_at, range(sent, until))))
                sent = until
                answered += count_answers(link)
                if resident is not None and answered >= (len(resident) + 1) * count // 10:
                    resident.append(resident_kib(process))
            seconds = time.monotonic() - start
            process.terminate()
            link.answer(link.expect(UNBIND))
            assert process.wait() == 0
    assert f'emskit_messages_total{{complete="true"}} {count // PARTS}\n' in (folder / "stats").read_text()
    return seconds


def measured(work):
    """Wall-clock and CPU seconds."""
    with tempfile.TemporaryDirectory() as folder:
        before = children_cpu()
        return work(Path(folder)), children_cpu() - before


def main():
    pdus = [segment(index) for index in range(FOR_SPEED)]
    ratios = []
    for _ in range(ROUNDS):
        from_file = measured(lambda folder: decode(pdus, folder))
        from_smsc = measured(lambda folder: receive(FOR_SPEED, pdus.__getitem__, folder))
        for name, (wall, cpu) in (("decode", from_file), ("receive", from_smsc)):
            print(f"{name:8}{FOR_SPEED / wall:8.0f} segments a second, {cpu / FOR_SPEED * 1e6:4.0f} µs of CPU each")
        ratios.append(from_file[0] / from_smsc[0])
    ratio = statistics.median(ratios)
    print(f"receive has {ratio:.2f} of decode's rate, and must have {LEAST_RATIO}", flush=True)

    resident = []
    measured(lambda folder: receive(FOR_MEMORY, segment, folder, resident))
    print(f"KiB resident at each tenth of {FOR_MEMORY} segments:", *resident)
    growth, late_growth = max(resident) - resident[0], max(resident[-2:]) - max(resident[4:6])
    print(f"it grew by {growth} KiB, and may by {MOST_GROWTH_KIB}; since half way by {late_growth}, and may by {SLACK_KIB}")
    sys.exit(ratio < LEAST_RATIO or growth > MOST_GROWTH_KIB or late_growth > SLACK_KIB)


main()
