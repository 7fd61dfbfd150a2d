"""The installed Python package. wheel_test.py runs this in a copy of docs/examples."""

import doctest
import gc
import pickle
import re
import subprocess
import sys
import threading
import unittest
import warnings
from datetime import datetime, timedelta, timezone
from pathlib import Path

import emskit
import harness
import pages
from same_as_command import TO, SameAsCommand

HI = "00040C9144770009103200006230514103544002C834"
LONG = "".join(f"{number} " for number in range(100))


def answer(job):
    with warnings.catch_warnings(action="ignore"):
        if "submit" in job:
            pdus = emskit.submit(job["submit"], to=job["to"], attach=job["attach"], **job["settings"])
            return [pdu.hex().upper() for pdu in pdus]
        try:
            return [message.to_dict() for message in emskit.decode(job["decode"], **job["settings"])]
        except emskit.Error as error:
            return {"error": error.field}


class Package(SameAsCommand, unittest.TestCase):
    def answers(self, jobs):
        return list(map(answer, jobs))

    def test_the_example_sends_and_receives_a_drawing(self):
        self.assertRegex(subprocess.check_output([sys.executable, "meet_here.py"], text=True), "Meet here (.*\n)?<svg")

    def test_the_manual_and_the_docstrings_are_true(self):
        self.assertEqual(doctest.testmod(emskit).failed, 0)
        for language, block in pages.blocks(harness.SOURCE / "docs/reference/python.md", "python", "pycon"):
            if language == "python":
                self.assertEqual(block, Path("meet_here.py").read_text())
            else:
                example = doctest.DocTestParser().get_doctest(block, {"emskit": emskit}, "python.md", None, 0)
                self.assertEqual(doctest.DocTestRunner().run(example, out=sys.stderr.write).failed, 0)

    def test_it_needs_only_the_libraries_that_every_system_has(self):
        package = Path(emskit.__file__).parent
        needed = re.findall(r"(\w+)\S* => (\S+)", subprocess.check_output(["ldd", package / "_core.abi3.so"], text=True))
        outside = {name for name, path in needed if not path.startswith(str(package))}
        self.assertLessEqual(outside, {"libc", "libm", "libstdc", "libgcc_s", "libz"})
        self.assertTrue((package / "py.typed").exists())

    def test_a_pdu_is_read_in_any_form(self):
        octets = bytes.fromhex(HI)
        for source in (HI, HI.lower() + "\r\n", octets, bytearray(octets), memoryview(octets), HI.encode() + b"\r\n"):
            (message,) = emskit.decode(source)
            self.assertEqual((message.type, message.text, message.address, message.data), ("deliver", "Hi", TO, None))
            self.assertEqual(message.timestamp, datetime(2026, 3, 15, 14, 30, 45, tzinfo=timezone(timedelta(hours=1))))

    def test_a_deliver_has_the_octets_of_the_standard(self):
        sent = datetime(2026, 3, 15, 14, 30, 45, tzinfo=timezone(timedelta(hours=1)))
        self.assertEqual(emskit.deliver("Hi", sender=TO, timestamp=sent), [bytes.fromhex(HI)])

    def test_data_and_nuls_come_back(self):
        self.assertEqual(emskit.decode(emskit.submit(to=TO, data=b"\0\xff")[0])[0].data, b"\0\xff")
        self.assertEqual(emskit.decode(emskit.submit("a\0b", to=TO)[0])[0].text, "a\0b")

    def test_an_error_has_its_field_and_offset_and_can_be_pickled(self):
        with self.assertRaises(ValueError) as raised:
            emskit.decode(HI[:-2], format="pdu", direction="mt")
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual((type(error), error.code), (emskit.Error, "truncated"))
        self.assertRegex(f"{error.field} {error.offset}", "^TP-UDL? (19|20)$")

    def test_mistakes_are_refused(self):
        self.assertRaisesRegex(emskit.Error, "max_segmnets", emskit.submit, "a", to=TO, max_segmnets=1)
        self.assertRaisesRegex(emskit.Error, "no PDU", emskit.Reassembler().add, "hello")
        self.assertRaises(emskit.Error, emskit.Reassembler, "postgres://localhost")
        self.assertRaises(FileNotFoundError, emskit.submit, to=TO, attach=["absent.svg"])
        self.assertRaises(TypeError, emskit.decode, 7)

    def test_a_bad_line_among_good_ones_is_a_warning_at_the_caller(self):
        with self.assertWarns(emskit.FaultWarning) as warned:
            self.assertEqual(len(emskit.decode(f"{HI}\n{HI[:-2]}\n")), 1)
        self.assertEqual((warned.warning.line, warned.filename), (2, __file__))

    def test_an_object_outlives_its_message(self):
        tick = emskit.Attachment("tick.svg", Path("tick.svg").read_text(), position=1)
        drawing = emskit.decode(emskit.submit("ab", to=TO, attach=[tick])[0])[0].objects[0]
        gc.collect()
        self.assertEqual((drawing.kind, drawing.position), ("wvg", 1))
        self.assertEqual(drawing.to_files(), [emskit.File(drawing.to_svg().encode(), "image/svg+xml")])
        self.assertTrue(emskit.convert(drawing.data, "wvg", "png", width=16).startswith(b"\x89PNG"))

    def test_what_is_pending_is_drained(self):
        inbox = emskit.Reassembler()
        self.assertIsNone(inbox.add(emskit.submit(LONG, to=TO)[1]))
        self.assertEqual(inbox.collect(), [])
        self.assertEqual([(message.complete, message.to_dict()["missing"]) for message in inbox.drain()], [(False, [1])])

    def test_a_second_message_of_one_call_waits_for_collect(self):
        inbox = emskit.Reassembler()
        self.assertEqual(inbox.add(f"{HI}\n{emskit.submit('Ho', to=TO)[0].hex()}").text, "Hi")
        self.assertEqual([message.text for message in inbox.collect()], ["Ho"])

    def test_sqlite_keeps_segments_and_messages_until_they_are_confirmed(self):
        for pdu in emskit.submit(LONG, to=TO):
            with emskit.Reassembler(store="sqlite:pending.db") as inbox:
                message = inbox.add(pdu)
        self.assertEqual(message.text, LONG)
        self.assertRaisesRegex(emskit.Error, "closed", inbox.collect)
        for expected in ([LONG], []):
            with emskit.Reassembler(store="sqlite:pending.db") as inbox:
                offered = inbox.collect()
                self.assertEqual([message.text for message in offered], expected)
                for message in offered:
                    inbox.confirm(message)

    def test_smpp_fields_go_out_and_come_in(self):
        inbox = emskit.Reassembler()
        for pdu in emskit.deliver(LONG, sender="Shop", other_party=TO, format="smpp"):
            fields = emskit.read_smpp(pdu)
            self.assertEqual((fields["command"], fields["source_addr"], fields["esm_class"]), ("deliver_sm", "Shop", 0x40))
            message = inbox.add(emskit.write_smpp(**fields))
        self.assertEqual(message.text, LONG)

    def test_other_threads_run_during_long_work(self):
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)  # so a thread gets its turn only if the GIL is given up
        svg = Path("map.svg").read_text()
        inside, stop, turns = threading.Event(), threading.Event(), []

        def watch():
            while not stop.wait(0.001):
                turns.append(inside.is_set())

        watcher = threading.Thread(target=watch)
        watcher.start()
        inside.set()
        for _ in range(20):
            if not any(turns):
                emskit.convert(svg)
        inside.clear()
        stop.set()
        watcher.join()
        self.assertTrue(any(turns))


harness.main()
