"""Drawings and SMPP PDUs from one form to another."""

from __future__ import annotations

import json
from typing import Any

from . import _core
from ._calls import Octets, items_of, to_input, to_json


def convert(drawing: str | Octets, source: str = "svg", to: str = "wvg", **settings: Any) -> bytes:
    """A drawing's contents in another format: "svg", "wvg", "wvg-glyph", a draft format, or (as the target) "png".

    With `max_bytes` or `max_segments` it is the best picture that fits. PNG takes `width` and `height`.
    """
    return items_of(_core.convert(to_input(drawing), source, to, to_json(settings)))[0][0]


def read_smpp(pdu: Octets) -> dict[str, Any]:
    """The fields of a `submit_sm`, `deliver_sm` or `data_sm` under SMPP's names, for an SMPP client of your own.

    `short_message`, and the `value` of each of the `optional_parameters`, are bytes.
    """
    fields: dict[str, Any] = json.loads(items_of(_core.smpp_read(memoryview(pdu).tobytes()))[0][0])
    fields["short_message"] = bytes.fromhex(fields["short_message"])
    for parameter in fields.get("optional_parameters", []):
        parameter["value"] = bytes.fromhex(parameter["value"])
    return fields


def write_smpp(command: str, **fields: Any) -> bytes:
    """The reverse of `read_smpp`: a PDU that `decode` and `Reassembler.add` take."""
    return items_of(_core.smpp_write(to_json({"command": command, **fields})))[0][0]
