"""Holds the #include lines to the table of layers in docs/architecture.md."""

import re
import unittest

import harness

INCLUDE = re.compile(r'^#include (?:<emskit/(.+)>|"(.+)"|<(.+)>)', re.MULTILINE)
OUTSIDE_LIBRARIES = {
    "pugixml": "image",
    "png.h": "image",
    "cairo": "image",
    "gif_lib": "image",
    "sqlite3": "reassembly",
    "hiredis": "reassembly",
    "openssl/": "reassembly",
    "boost/asio": "cli",
    "iconv": "text",
    "CLI/": "cli",
    "boost/json": "json cli bindings",
}


def read_table():
    page = (harness.SOURCE / "docs/architecture.md").read_text()
    rows = re.findall(r"^\| `([a-z_/]+)` \|.*\|(.*)\|$", page.split("## Layers")[1].split("\n## ")[0], re.MULTILINE)
    return {layer: re.findall(r"`([a-z_/]+)`", uses) for layer, uses in rows}


USES = read_table()


def layer_of(path):
    """The most specific layer that holds a path, given from src/ or include/emskit/."""
    if path == "emskit.h":
        return "bindings"
    return max((layer for layer in USES if re.match(rf"{layer}[/.]", path)), key=len, default=None)


def reach(layer):
    return {layer}.union(*(reach(used) for used in USES[layer]))


def breaches(path, source, is_public):
    layer = layer_of(path)
    for public, private, outside in INCLUDE.findall(source):
        if outside:
            owners = " ".join(owner for name, owner in OUTSIDE_LIBRARIES.items() if outside.startswith(name)).split()
            if owners and (is_public or layer not in owners):
                yield outside
        elif private and (is_public or (layer == "cli" and layer_of(private) not in ("cli", "json", "fuzz"))):
            yield private
        elif layer not in ("cli", None) and layer_of(public or private) not in reach(layer):
            yield public or private


class Layering(unittest.TestCase):
    def test_each_file_includes_only_what_its_layer_may_use(self):
        found = []
        for root in ("include/emskit", "src"):
            for file in (harness.SOURCE / root).rglob("*.[ch]pp"):
                path = file.relative_to(harness.SOURCE / root).as_posix()
                if layer_of(path) is None and path != "emskit.hpp":
                    found.append(f"{root}/{path} is in no layer")
                found += [f"{root}/{path} includes {name}" for name in breaches(path, file.read_text(), root != "src")]
        self.assertEqual(found, [])

    def test_every_public_header_is_in_a_release_program(self):
        programs = "".join(file.read_text() for file in (harness.SOURCE / "test/api").glob("*.cpp"))
        headers = (file.relative_to(harness.SOURCE / "include") for file in (harness.SOURCE / "include").rglob("*.hpp"))
        self.assertEqual([header for header in headers if f"#include <{header}>" not in programs], [])

    def test_breaches_are_noticed(self):
        for path, line, is_public in [
            ("text/a.cpp", "#include <emskit/tpdu/tpdu.hpp>", False),
            ("message/a.cpp", '#include "scene/path.hpp"', False),
            ("codec/cvg/a.cpp", "#include <pugixml.hpp>", False),
            ("cli/a.cpp", '#include "core/try.hpp"', False),
            ("text/a.hpp", '#include "core/try.hpp"', True),
        ]:
            self.assertTrue(list(breaches(path, line, is_public)), line)


harness.main()
