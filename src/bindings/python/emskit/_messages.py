"""Received messages, and their objects."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any

from . import _core
from ._calls import items_of


@dataclass(frozen=True)
class File:
    """The contents of a file that other programs open."""

    contents: bytes
    media_type: str


@dataclass(frozen=True)
class Object:
    """A drawing, picture, sound or card in a message."""

    kind: str
    """Such as "wvg", "picture" or "vcard"."""
    position: int
    """The characters of text before it."""
    data: bytes = field(repr=False)
    _message: _core.MessageHandle = field(repr=False, compare=False)
    _index: int = field(repr=False, compare=False)

    def to_svg(self) -> str:
        """A drawing as SVG, with nothing in it that runs or fetches. Raises `Error` for any other object."""
        return items_of(_core.object_to_svg(self._message, self._index))[0][0].decode()

    def to_files(self) -> list[File]:
        """Any object as files: SVG, PNG, GIF, vCard and so on. A predefined sound or animation has none."""
        return [File(*item) for item in items_of(_core.object_to_files(self._message, self._index))]


class Message:
    """A message that was received. `to_dict` has whatever the attributes lack."""

    text: str
    """Empty if the body is 8-bit `data`."""
    complete: bool
    """Whether every segment came."""

    def __init__(self, raw: _core.RawMessage) -> None:
        """Messages come from `decode` and `Reassembler`."""
        self._handle, text, self.complete = raw
        self.text = text or ""

    def to_dict(self) -> dict[str, Any]:
        """The keys of `emskit decode --json`: formats, links, ports, the outcome of a status report, and more."""
        keys: dict[str, Any] = json.loads(items_of(_core.message_to_json(self._handle))[0][0])
        return keys

    @cached_property
    def _keys(self) -> dict[str, Any]:
        return self.to_dict()

    @property
    def type(self) -> str:
        """Such as "deliver", "submit" or "status-report"."""
        return str(self._keys["type"])

    @property
    def address(self) -> str:
        """The other party: the sender of a DELIVER, or the recipient of a SUBMIT."""
        return str(self._keys.get("address", ""))

    @property
    def timestamp(self) -> datetime | None:
        """The service centre's time stamp, with its zone. None if there is none, or if its date is impossible."""
        try:
            return datetime.fromisoformat(self._keys.get("timestamp", ""))
        except ValueError:
            return None

    @property
    def data(self) -> bytes | None:
        """The body, if it is 8-bit data."""
        return bytes.fromhex(self._keys["data"]) if "data" in self._keys else None

    @cached_property
    def objects(self) -> list[Object]:
        """In the order of their positions."""
        return [
            Object(keys["kind"], keys["position"], bytes.fromhex(keys["data"]), self._handle, index)
            for index, keys in enumerate(self._keys["objects"])
        ]

    @property
    def warnings(self) -> list[str]:
        """All that was lost, ignored or moved in reading it."""
        return list(self._keys.get("warnings", []))

    def __repr__(self) -> str:
        return f"<emskit.Message {self.type} {self.address!r} {self.text!r}{'' if self.complete else ' incomplete'}>"
