"""PDUs into messages."""

from __future__ import annotations

import json
from collections import deque
from collections.abc import Callable
from typing import Any

from . import _core
from ._calls import Error, Octets, items_of, to_input, to_json
from ._messages import Message

MAX_UNCOLLECTED = 65536


def decode(source: str | Octets, **settings: Any) -> list[Message]:
    """The messages, whole or not, in any text that `emskit decode` takes, or in the octets of one PDU.

    A PDU that is refused gives a `FaultWarning`, or an `Error` if there is no message at all. The form and direction
    are guessed, unless `format` ("pdu", "tpdu", "smpp") and `direction` ("mo", "mt") are given.
    """
    return [Message(raw) for raw in items_of(_core.decode(to_input(source), to_json(settings) if settings else None))]


def inspect(source: str | Octets, **settings: Any) -> list[dict[str, Any]]:
    """For each PDU, every field with its place and meaning, or its "error": the keys of `emskit inspect --json`."""
    text = source if isinstance(source, str) else source.hex()
    return [json.loads(line) for line, _ in items_of(_core.inspect(text, to_json(settings)))]


class Reassembler:
    """Joins segments that come in any order. Threads may share one, and `with` closes it.

    The store is "memory", "sqlite:FILE" or a Redis URL. The last two keep each message until you `confirm` it, and
    offer it again through `collect` if the process dies first. The settings are those of `decode`, and the limits
    `max_age`, `max_bytes` and `max_per_sender`.
    """

    def __init__(self, store: str = "memory", **settings: Any) -> None:
        outcome, self._opened = _core.open_reassembler(store, to_json(settings))
        items_of(outcome)
        self._uncollected: deque[Message] = deque()

    @property
    def _handle(self) -> _core.ReassemblerHandle:
        if self._opened is None:
            raise Error("the reassembler is closed", "invalid_argument", "reassembler")
        return self._opened

    def add(self, pdu: str | Octets, **settings: Any) -> Message | None:
        """Stores a PDU, as hex or octets, and gives the whole message that it completes, if it does.

        Any other message that falls due waits for `collect`. The settings are `format`, `direction`, and `scope`,
        which keeps apart the traffic of different recipients or accounts.
        """
        if len(self._uncollected) >= MAX_UNCOLLECTED:
            raise Error("too many messages wait for collect()", "unavailable", "reassembler")
        whole = None
        for raw in items_of(_core.add(self._handle, to_input(pdu), to_json(settings) if settings else None)):
            message = Message(raw)
            if whole is None and message.complete:
                whole = message
            else:
                self._uncollected.append(message)
        return whole

    def collect(self) -> list[Message]:
        """The messages that `add` did not give: expired, pushed out, held back for a moment, or left unconfirmed.

        Call it every second or so, until it gives none.
        """
        return self._take(_core.collect)

    def drain(self) -> list[Message]:
        """Gives up on the pending messages, whatever their age. Call it until it gives none."""
        return self._take(_core.drain)

    def _take(self, call: Callable[[_core.ReassemblerHandle], _core.Outcome[_core.RawMessage]]) -> list[Message]:
        self._uncollected.extend(map(Message, items_of(call(self._handle))))
        taken = []
        try:
            while True:
                taken.append(self._uncollected.popleft())
        except IndexError:  # asking first whether it is empty would race with other threads
            return taken

    def confirm(self, message: Message) -> None:
        """Lets SQLite or Redis forget a message that has been handled. Memory needs no confirming."""
        items_of(_core.confirm(self._handle, message._handle))

    def close(self) -> None:
        """Closes the store. What is pending in memory is lost, so `drain` that first."""
        self._opened = None

    def __enter__(self) -> Reassembler:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
