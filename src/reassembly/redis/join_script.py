#!/usr/bin/env python3
"""Joins Lua files into one script, and writes it as a C++ string literal.

    join_script.py OUTPUT FILE...

Lua 5.1 has no constants. Each local variable that a function uses is allocated anew in every call of the script, and
collected afterwards. So a line such as `local FIRST, LAST = 1, 2`, with names in capitals, is taken out, and its values
are written wherever its names stand. The script means the same without this step, and keeps its line numbers.
"""

import re
import sys
from pathlib import Path

NAME = r"\b[A-Z][A-Z0-9_]*\b"
STRING = r"'[^'\n]*'"
LITERAL = rf"\d+|{STRING}"
DECLARATION = re.compile(rf"^local ({NAME}(?:, {NAME})*) = ((?:{LITERAL})(?:, (?:{LITERAL}))*)(?= --|$)", re.MULTILINE)
# Comments and strings are matched too, so that the names in them are passed over.
TOKEN = re.compile(rf"--.*|{STRING}|{NAME}")


def with_constants_inlined(script: str) -> str:
    values: dict[str, str] = {}
    for names, literals in DECLARATION.findall(script):
        for name, literal in zip(names.split(", "), re.findall(LITERAL, literals)):
            if name in values:
                sys.exit(f"the constant {name} is defined twice")
            values[name] = literal
    return TOKEN.sub(lambda token: values.get(token[0], token[0]), DECLARATION.sub("", script))


def main() -> None:
    output, *parts = map(Path, sys.argv[1:])
    script = with_constants_inlined("".join(part.read_text() for part in parts))
    output.write_text(f'R"lua({script})lua"\n')


if __name__ == "__main__":
    main()
