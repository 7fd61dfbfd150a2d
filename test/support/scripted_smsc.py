"""An SMSC whose every move a test dictates. It is written from SMPP 3.4 section 4, and shares nothing with emskit."""

import collections
import contextlib
import socket
import struct

from servers import HOST

BIND_RECEIVER, BIND_TRANSMITTER, SUBMIT_SM, DELIVER_SM, UNBIND, BIND_TRANSCEIVER, ENQUIRE_LINK = 1, 2, 4, 5, 6, 9, 0x15
RESPONSE = 0x80000000
HEADER = struct.Struct(">IIII")

Pdu = collections.namedtuple("Pdu", "command status number body")


def framed(command, number, body=b"", status=0):
    return HEADER.pack(HEADER.size + len(body), command, status, number) + body


def deliver_body(data, sender="447700900123", esm_class=0):
    parties = b"\0\1\1" + sender.encode() + b"\0\0\0" + b"8080\0"
    return parties + bytes([esm_class]) + bytes(8) + bytes([len(data)]) + data


def segment_body(sender, reference, total, number, text):
    return deliver_body(bytes([5, 0, 3, reference, total, number]) + text.encode(), sender, esm_class=0x40)


def receipt_body(message_id, state):
    return deliver_body(f"id:{message_id} sub:001 dlvrd:001 stat:{state} err:000 text:".encode(), esm_class=4)


class Link:
    def __init__(self, connection):
        self.connection = connection
        connection.settimeout(60)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.stream = connection.makefile("rb")

    def read(self):
        """None once the other end has gone."""
        with contextlib.suppress(ConnectionError):
            if len(header := self.stream.read(HEADER.size)) == HEADER.size:
                length, *fields = HEADER.unpack(header)
                return Pdu(*fields, self.stream.read(length - HEADER.size))
        return None

    def expect(self, command):
        pdu = self.read()
        assert pdu and pdu.command == command, f"expected command {command:#x}, but got {pdu}"
        return pdu

    def send(self, *arguments, **options):
        self.connection.sendall(framed(*arguments, **options))

    def answer(self, request, message_id="", status=0):
        has_id = status == 0 and request.command not in (UNBIND, ENQUIRE_LINK)
        self.send(request.command | RESPONSE, request.number, message_id.encode() + b"\0" if has_id else b"", status)

    def deliver(self, body):
        """Gives the status of the answer."""
        self.send(DELIVER_SM, 1, body)
        return self.expect(DELIVER_SM | RESPONSE).status

    def cut(self):
        self.stream.close()
        self.connection.close()


class ScriptedSmsc(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        self.listener = self.enter_context(socket.create_server((HOST, 0)))
        self.listener.settimeout(60)
        self.url = f"smpp://emskit@{HOST}:{self.listener.getsockname()[1]}"

    def accept(self):
        link = Link(self.listener.accept()[0])
        self.callback(link.cut)
        return link

    def bound(self, bind):
        link = self.accept()
        link.answer(link.expect(bind), "smsc")
        return link
