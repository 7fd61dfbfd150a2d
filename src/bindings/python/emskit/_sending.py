"""Messages into PDUs."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from . import _core
from ._calls import Octets, items_of, to_json


@dataclass(frozen=True)
class Attachment:
    """A file to send, where its path alone does not say enough."""

    name: str | os.PathLike[str]
    """It says what the file is, unless its contents do. It is read as a path if `contents` is None."""
    contents: Octets | str | None = None
    position: int | None = None
    """The characters of text before it; by default, all of them."""
    prompt: bool = False
    """Asks the receiver whether to keep it."""
    forward: bool = True
    kind: str | None = None
    """The format that a drawing is sent in, such as "wvg-glyph"; by default "wvg"."""
    type: int | None = None
    """The reserved object type for Biji or CVG."""


@dataclass(frozen=True)
class Cost:
    """What a message will cost, and why."""

    segments: int
    alphabet: str
    """"gsm7", "ucs2" or "8bit"."""
    characters: int
    units: int
    """Septets, 16-bit units or octets."""
    remaining: int
    """How many more units the last segment has room for."""
    ucs2_characters: list[str]
    """The characters that force UCS-2."""


Attachable: TypeAlias = str | os.PathLike[str] | Attachment


def _read(file: Attachable) -> _core.RawAttachment:
    if not isinstance(file, Attachment):
        file = Attachment(file)
    contents = Path(file.name).read_bytes() if file.contents is None else file.contents
    settings = {key: getattr(file, key) for key in ("position", "prompt", "forward", "kind", "type")}
    return os.fspath(file.name), contents.encode() if isinstance(contents, str) else bytes(contents), to_json(settings)


def _read_all(files: Attachable | Iterable[Attachable]) -> list[_core.RawAttachment]:
    return [_read(file) for file in ([files] if isinstance(files, (str, os.PathLike, Attachment)) else files)]


def submit(text: str = "", *, to: str, attach: Iterable[Attachable] = (), **settings: Any) -> list[bytes]:
    """The fewest SMS-SUBMITs that carry a text and files to a number, ready for a modem.

    With `max_segments`, drawings and pictures become the best that fit. Other settings include `languages`,
    `transliterate`, `status_report`, `validity`, `formats`, `data`, `ports`, and `format="smpp"` for `submit_sm` PDUs.
    """
    return [pdu for pdu, _ in items_of(_core.submit(to_json({"text": text, **settings}), _read_all(attach), to))]


def deliver(text: str = "", *, sender: str, attach: Iterable[Attachable] = (), **settings: Any) -> list[bytes]:
    """As `submit`, but SMS-DELIVERs from a number or a name. They are stamped with `timestamp`, by default now."""
    return [pdu for pdu, _ in items_of(_core.deliver(to_json({"text": text, **settings}), _read_all(attach), sender))]


def count(text: str = "", *, attach: Iterable[Attachable] = (), **settings: Any) -> Cost:
    """What `submit` would cost."""
    keys = json.loads(items_of(_core.count(to_json({"text": text, **settings}), _read_all(attach), ""))[0][0])
    return Cost(**{name: keys[name] for name in Cost.__dataclass_fields__})
