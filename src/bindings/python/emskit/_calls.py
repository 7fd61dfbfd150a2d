"""Python's values into the arguments of the C interface, and its results into values, warnings and exceptions."""

from __future__ import annotations

import json
import math
import warnings
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any, TypeAlias, TypeVar

from . import _core

Item = TypeVar("Item")
Octets: TypeAlias = bytes | bytearray | memoryview


class _Fault(Exception):
    """What errors and warnings share."""

    code: str
    """The kind, such as "truncated". After "unavailable", make the same call again later."""
    field: str
    """As the standard names it, such as "TP-UDL"; or the name of a setting."""
    offset: int | None
    """In octets, from the start of the PDU."""
    bit_offset: int | None
    """In place of `offset`, for a drawing."""
    line: int | None
    """In a text of several lines, from 1."""

    def __init__(
        self, text: str, code: str = "", field: str = "", offset: int = -1, bit_offset: int = -1, line: int = 0
    ) -> None:
        super().__init__(text)
        self.code = code
        self.field = field
        self.offset = offset if offset >= 0 else None
        self.bit_offset = bit_offset if bit_offset >= 0 else None
        self.line = line or None


class Error(_Fault, ValueError):
    """Input that was refused, or a store that failed. It has a `code`, a `field`, an `offset` and a `line`."""

    __module__ = "emskit"


class FaultWarning(_Fault, UserWarning):
    """A fault that was tolerated. It has the attributes of `Error`."""

    __module__ = "emskit"


def items_of(outcome: _core.Outcome[Item]) -> list[Item]:
    """Call it straight from a public function, so that a warning names the line of that function's caller."""
    error, tolerated, items = outcome
    for fault in tolerated:
        warnings.warn(FaultWarning(*fault), stacklevel=3)
    if error is not None:
        raise Error(*error)
    return items


def _to_json_value(value: object) -> object:
    if isinstance(value, (bytes, bytearray, memoryview)):
        return value.hex()
    if isinstance(value, datetime):
        return (value if value.tzinfo else value.astimezone()).isoformat(timespec="seconds")
    if isinstance(value, timedelta):
        return math.ceil(value.total_seconds())
    raise TypeError(f"a setting cannot be of type {type(value).__name__}")


def to_json(settings: Mapping[str, Any]) -> str:
    return json.dumps(settings, ensure_ascii=False, allow_nan=False, default=_to_json_value)


def to_input(source: str | Octets) -> str | bytes:
    """A copy of whatever another thread could change while the GIL is released."""
    return source if isinstance(source, (str, bytes)) else memoryview(source).tobytes()
