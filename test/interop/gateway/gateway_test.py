"""Our SMPP and Kannel transports, and the example gateway, against Net::SMPP, Kannel and tshark."""

import http.client
import http.server
import json
import os
import queue
import socket
import string
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

import harness
from servers import HOST, free_ports, running, wait_until

HERE = Path(__file__).parent
EMSKIT = os.environ["EMSKIT"]
GATEWAY = os.environ.get("EMSKIT_GATEWAY")
KANNEL_SERVICE = os.environ["EMSKIT_KANNEL_SERVICE"]
os.environ["PATH"] += os.pathsep + "/usr/sbin"

NUMBER = "+447700900123"
MAP = harness.SOURCE / "docs/examples/map.svg"
ENGLISH = "Meet at the old mill & bring 5€, 100% @ noon? " * 6
RUSSIAN = "Встречаемся у старой мельницы. " * 4

has_net_smpp = subprocess.run("perl -MNet::SMPP -e1", shell=True, capture_output=True).returncode == 0
needs_net_smpp = unittest.skipUnless(has_net_smpp, "Net::SMPP is not installed")


def output_of(*command, lines=()):
    given = "".join(line + "\n" for line in lines)
    return subprocess.run(command, input=given, text=True, stdout=subprocess.PIPE, check=True).stdout.splitlines()


def encode(text, form, *options):
    return output_of(EMSKIT, "encode", text, "--attach", MAP, "--reference", "7", "--format", form, *options)


def decode(lines, form):
    [message] = output_of(EMSKIT, "decode", "--json", "--format", form, lines=lines)
    message = json.loads(message)
    return [message["address"], message["text"], *(item["data"] for item in message["objects"])]


def as_sent(text):
    """The number, the text and the drawing's octets, when nothing comes between sender and receiver."""
    return decode(encode(text, "pdu", "--to", NUMBER), "pdu")


def segments_in_ucs2():
    """The user data of a message with a drawing, taken from the end of each TPDU."""
    return [bytes.fromhex(line)[19:] for line in encode(RUSSIAN, "tpdu", "--from", NUMBER)]


class JsonLines:
    """Reads a process's output, without hanging for ever."""

    def __init__(self, stream):
        self.lines = queue.Queue()
        threading.Thread(target=lambda: [self.lines.put(line) for line in stream], daemon=True).start()

    def next(self):
        return json.loads(self.lines.get(timeout=60))


class WithSmsc(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        [self.port] = free_ports(1)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        self.smsc = self.enterContext(running(["perl", HERE / "smsc.pl", self.port], text=True, **pipes))
        self.received = JsonLines(self.smsc.stdout)
        self.expect("listening")

    def expect(self, command):
        pdu = self.received.next()
        self.assertEqual(pdu["command"], command)
        return pdu

    def ask(self, command, fields=None, **octets):
        """Have the SMSC send a request, and give the status of the answer."""
        octets = {name: value.hex() for name, value in octets.items()}
        request = {"command": command, "fields": fields or {}, "octets": octets}
        print(json.dumps(request), file=self.smsc.stdin, flush=True)
        return self.expect(command + "_resp")["status"]

    def deliver(self, command="deliver_sm", data_coding=0, esm_class=0, **octets):
        parties = {"source_addr_ton": 1, "source_addr_npi": 1, "source_addr": NUMBER[1:], "destination_addr": "8080"}
        return self.ask(command, parties | {"data_coding": data_coding, "esm_class": esm_class}, **octets)


@needs_net_smpp
@unittest.skipUnless(GATEWAY, "this build has no SQLite store")
class ExampleGateway(WithSmsc):
    def start_gateway(self):
        command = [GATEWAY, HOST, self.port, "emskit", self.folder / "store.db"]
        environment = os.environ | {"SMPP_PASSWORD": "secret"}
        self.gateway = self.enterContext(running(command, env=environment, stdout=subprocess.PIPE))
        self.messages = JsonLines(self.gateway.stdout)
        bind = self.expect("bind_receiver")
        self.assertEqual((bind["system_id"], bind["password"], bind["interface_version"]), ("emskit", "secret", 0x34))

    def test_a_drawing_arrives_though_the_gateway_is_killed_after_each_answer(self):
        first, *others = segments_in_ucs2()
        for user_data in others:
            self.start_gateway()
            self.assertEqual(self.deliver(data_coding=8, esm_class=0x40, short_message=user_data), 0)
            self.gateway.kill()
        self.start_gateway()
        self.assertEqual(self.deliver(data_coding=8, esm_class=0x40, short_message=first), 0)
        message = self.messages.next()
        self.assertEqual(message["scope"], "8080")
        self.assertEqual([message["address"], message["text"], message["objects"][0]["data"]], as_sent(RUSSIAN))

    def test_sar_parameters_payloads_and_character_sets_are_understood(self):
        self.start_gateway()
        for number, text in [(2, "ç" * 150), (1, "Olá, ")]:
            sar = {"sar_msg_ref_num": b"\1\2", "sar_total_segments": b"\2", "sar_segment_seqnum": bytes([number])}
            self.assertEqual(self.deliver(data_coding=3, short_message=text.encode("latin-1"), **sar), 0)
        self.assertEqual(self.messages.next()["text"], "Olá, " + "ç" * 150)
        self.assertEqual(self.deliver("data_sm", data_coding=6, message_payload=(RUSSIAN * 9).encode("iso8859-5")), 0)
        self.assertEqual(self.messages.next()["text"], RUSSIAN * 9)

    def test_the_session_survives_a_bad_message_and_ends_on_unbind(self):
        self.start_gateway()
        self.assertEqual(self.deliver(esm_class=0x40, short_message=b"\x09\x00"), 0x65)
        self.assertEqual(self.ask("enquire_link"), 0)
        self.assertEqual(self.ask("unbind"), 0)
        self.assertEqual(self.gateway.wait(), 1)


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


@needs_net_smpp
@harness.needs_program("bearerbox")
class Kannel(WithSmsc):
    def setUp(self):
        super().setUp()
        requests = self.requests = queue.Queue()
        refusals = self.refusals = []

        class Service(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                status = refusals.pop() if refusals else 200
                if status == 200:
                    requests.put(self.path)
                self.send_response(status)
                self.end_headers()

            def log_message(self, *_):
                pass

        service = self.enterContext(http.server.HTTPServer((HOST, 0), Service))
        threading.Thread(target=service.serve_forever, daemon=True).start()
        self.addCleanup(service.shutdown)

        ports = dict(zip(["admin_port", "box_port", "sendsms_port"], free_ports(3)))
        self.sendsms_port = ports["sendsms_port"]
        [query] = output_of(KANNEL_SERVICE)
        settings = self.folder / "kannel.conf"
        template = string.Template((HERE / "kannel.conf").read_text())
        settings.write_text(
            template.substitute(ports, smsc_port=self.port, service_port=service.server_port, service_query=query)
        )
        for box, port in [("bearerbox", ports["box_port"]), ("smsbox", self.sendsms_port)]:
            self.enterContext(running([box, settings], cwd=self.folder, stderr=subprocess.DEVNULL))
            wait_until(lambda: is_listening(port), box)
        self.expect("bind_transceiver")

    def send(self, query):
        connection = http.client.HTTPConnection(HOST, self.sendsms_port, timeout=60)
        self.addCleanup(connection.close)
        connection.request("GET", f"/cgi-bin/sendsms?username=test&password=test&{query}")
        self.assertEqual(connection.getresponse().status, 202)
        return self.expect("submit_sm")

    def test_a_message_that_the_service_refuses_comes_again(self):
        self.refusals.append(503)
        self.assertEqual(self.deliver(data_coding=0, esm_class=0, short_message=b"again"), 0)
        self.assertEqual(output_of(KANNEL_SERVICE, lines=[self.requests.get(timeout=60)])[2], "again")

    def test_a_drawing_of_several_segments_goes_out_and_comes_back_in(self):
        for text in [ENGLISH, RUSSIAN]:
            sent = [self.send(query) for query in encode(text, "kannel", "--to", NUMBER, "--from", "8080")]
            self.assertGreater(len(sent), 2)
            self.assertEqual(decode([pdu["hex"] for pdu in sent], "smpp"), as_sent(text))

            for pdu in sent:
                user_data = pdu["short_message"].encode("latin-1")
                status = self.deliver(data_coding=pdu["data_coding"], esm_class=0x40, short_message=user_data)
                self.assertEqual(status, 0)
            requests = [self.requests.get(timeout=60) for _ in sent]
            self.assertEqual(output_of(KANNEL_SERVICE, lines=requests)[1:], as_sent(text))


@harness.needs_program("tshark")
class Tshark(unittest.TestCase):
    def test_our_pdus_have_the_same_fields_in_tshark(self):
        submits = encode(RUSSIAN, "smpp", "--to", NUMBER, "--from", "Bakery")
        delivers = encode(RUSSIAN, "smpp", "--from", NUMBER)
        dump = ["0000 " + bytes.fromhex(line).hex(" ") for line in submits + delivers]
        capture = Path(self.enterContext(tempfile.TemporaryDirectory())) / "smpp.pcap"
        output_of("text2pcap", "-q", "-T", "40000,2775", "-", capture, lines=dump)
        names = "command_id source_addr_ton source_addr destination_addr esm.submit.features data_coding message"
        columns = [word for name in names.split() for word in ("-e", f"smpp.{name}")] + ["-e", "_ws.malformed"]
        rows = output_of("tshark", "-r", capture, "-d", "tcp.port==2775,smpp", "-T", "fields", *columns)

        expected = [
            [*parties, "0x01", "0x08", user_data.hex(), ""]
            for parties in (["0x00000004", "0x05", "Bakery", NUMBER[1:]], ["0x00000005", "0x01", NUMBER[1:], ""])
            for user_data in segments_in_ucs2()
        ]
        self.assertEqual([row.split("\t") for row in rows], expected)


harness.main()
