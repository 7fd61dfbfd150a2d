"""SMS and EMS messages (3GPP TS 23.040): build PDUs, read them, reassemble them, and send drawings in them.

>>> pdus = submit("Meet here", to="+447700900123")
>>> decode(pdus[0])[0].text
'Meet here'

Bad input raises `Error`. What could be done despite a fault is reported through `warnings`, as a `FaultWarning`.
"""

from . import _core
from ._calls import Error, FaultWarning
from ._formats import convert, read_smpp, write_smpp
from ._messages import File, Message, Object
from ._receiving import Reassembler, decode, inspect
from ._sending import Attachment, Cost, count, deliver, submit

__version__ = _core.version()

__all__ = [
    "Attachment",
    "Cost",
    "Error",
    "FaultWarning",
    "File",
    "Message",
    "Object",
    "Reassembler",
    "convert",
    "count",
    "decode",
    "deliver",
    "inspect",
    "read_smpp",
    "submit",
    "write_smpp",
]
