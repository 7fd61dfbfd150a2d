"""`emskit vectors`: what it says of each vector, its PDUs' framing by a reader of our own, and what `decode` shows."""

import harness
from command import Case, json_lines

# From the capacities in TS 23.040 9.2.3.16, 9.2.3.24.1, 9.2.3.24.8 and 9.2.3.24.10.1.13.
SEGMENTS = {
    "gsm7-160": 1, "gsm7-161": 2, "gsm7-306": 2, "gsm7-307": 3, "gsm7-39015": 255,
    "ucs2-70": 1, "ucs2-71": 2, "ucs2-134": 2, "ucs2-135": 3,
    "data-140": 1, "data-141": 2, "data-268": 2, "data-269": 3,
    "wide-reference-304": 2, "wide-reference-305": 3, "ports-16-bit-133": 1, "ports-16-bit-134": 2,
    "extended-octets-130": 1, "extended-octets-131": 2, "extended-octets-1041": 8, "extended-octets-1042": 9,
    "escape-ends-message": 1, "header-fills-message": 1, "large-picture": 1, "longest-melody": 1,
}  # fmt: skip

# Not `ports` or `elements`: a library hands on reserved values there, which a handset ignores.
ABSENT_UNLESS_EXPECTED = ("links", "waiting", "reply_address", "email_header_length", "smsc_control", "data_request")


def elements_of(pdu):
    """The header of a DELIVER from the vectors' sender, as (IEI, data); None if its lengths do not add up."""
    octets = bytes.fromhex(pdu)
    rest = octets[21 : 21 + octets[20]] if octets[1] & 0x40 else b""
    found = []
    while rest:
        if len(rest) < 2 or len(rest) < 2 + rest[1]:
            return None
        found.append((rest[0], rest[2 : 2 + rest[1]]))
        rest = rest[2 + rest[1] :]
    return found


def is_reserved(item):
    """A handset does not show an object of a reserved type or number; a library keeps it."""
    last_number = {"sound": 9, "predefined-animation": 14}.get(item["kind"])
    return item["kind"] == "unknown" or (last_number is not None and int(item["data"], 16) > last_number)


class Vectors(Case):
    def vectors(self, *words):
        return {vector["name"]: vector for vector in json_lines(self.emskit("vectors", *words))}

    def test_a_seed_gives_one_set_and_another_seed_other_contents(self):
        self.assertEqual(self.emskit("vectors", "set.jsonl", "--seed", 7), "")
        self.assertEqual(self.read("set.jsonl").decode(), self.emskit("vectors", "--seed", 7))
        first, second = self.vectors("--seed", 7), self.vectors("--seed", 8)
        self.assertEqual(list(first), list(second))
        self.assertEqual(len(first), len(self.read("set.jsonl").splitlines()), "names are unique")
        self.assertNotEqual(first["gsm7-160"]["pdus"], second["gsm7-160"]["pdus"])
        self.refused("vectors", "--seed", "many", says="--seed", status=2)

    def test_each_vector_has_its_clause_and_the_receivers_reaction(self):
        vectors = self.vectors().values()
        for vector in vectors:
            self.assertRegex(vector["clause"], r"^TS 23\.0(40|38) [0-9E]")
            self.assertIn(vector["basis"], ("standard", "ruling"))
            self.assertTrue(vector["description"] and vector["receiver"] and vector["pdus"], vector["name"])
            self.assertEqual("expect" in vector, vector["action"] != "refuse")
        actions = {"accept", "skip-element", "ignore-header", "discard-object", "adjust", "refuse"}
        self.assertEqual({vector["action"] for vector in vectors}, actions)
        self.assertGreaterEqual(sum(not vector["valid"] for vector in vectors), 250)

    def test_a_bare_header_is_what_follows_tp_udl(self):
        whole, bare = self.vectors(), self.vectors("--format", "udh")
        self.assertEqual(bare["sequence-0"]["pdus"], ["0900032A02000B020003"])
        self.assertEqual(bare["header-length-255"]["pdus"], ["FF0A03000013"])
        self.assertNotIn("address-too-long", bare)
        for name, vector in whole.items():
            if vector["action"] != "refuse":
                pdus = map(bytes.fromhex, vector["pdus"])
                headers = [pdu[20 : 21 + pdu[20]].hex().upper() for pdu in pdus if pdu[1] & 0x40]
                self.assertEqual(bare[name]["pdus"] if name in bare else [], headers, name)

    def test_a_corpus_has_each_input_as_a_file_and_a_dictionary(self):
        self.assertEqual(self.emskit("vectors", "--corpus", "a/tpdu", "--format", "tpdu"), "")
        self.emskit("vectors", "listed.jsonl", "--corpus", "segments", "--format", "segments")
        vectors = self.vectors("--format", "tpdu")
        self.assertEqual(len(self.read("listed.jsonl").splitlines()), len(vectors))
        for name, vector in vectors.items():
            path = f"{'valid' if vector['valid'] else 'broken'}/{name}"
            tpdus = [bytes.fromhex(tpdu) for tpdu in vector["pdus"]]
            paths = [path] if len(tpdus) == 1 else [f"{path}.{number + 1}" for number in range(len(tpdus))]
            self.assertEqual([self.read(f"a/tpdu/{each}") for each in paths], tpdus)
            self.assertEqual(self.read(f"segments/{path}"), b"".join(bytes([len(tpdu)]) + tpdu for tpdu in tpdus))
        dictionary = self.read("segments/emskit.dict").decode()
        self.assertRegex(dictionary, r'\A(# .+\n"(\\x[0-9A-F]{2}){2,32}"\n){32,}\Z')
        self.assertIn(r'"\x10\x81"', dictionary)
        self.refused("vectors", "--corpus", "listed.jsonl", says="cannot make the folder")

    def test_the_boundaries_are_where_the_standard_has_them(self):
        vectors = self.vectors()
        self.assertEqual({name: len(vectors[name]["pdus"]) for name in SEGMENTS}, SEGMENTS)
        self.assertLessEqual({f"fill-bits-{bits}" for bits in range(7)}, set(vectors))
        stream = b"".join(
            data for pdu in vectors["compressed-farthest-slice"]["pdus"] for iei, data in elements_of(pdu) if iei == 0x16
        )
        self.assertEqual(stream[-2:].hex(), "7fff", "63 octets from 511 back")

    def test_just_the_headers_to_be_ignored_do_not_add_up(self):
        for name, vector in self.vectors().items():
            if vector["action"] != "refuse":
                broken = any(elements_of(pdu) is None for pdu in vector["pdus"])
                self.assertEqual(broken, vector["action"] == "ignore-header", name)

    def test_our_own_receiver_does_what_each_vector_says(self):
        for direction, form, seed in ("mt", "pdu", 1), ("mo", "tpdu", 2):
            how = ("--direction", direction, "--format", form)
            vectors = self.vectors(*how, "--seed", seed).values()
            readable = [vector for vector in vectors if "expect" in vector]
            shown = self.json("decode", *how, stdin="".join(pdu + "\n" for each in readable for pdu in each["pdus"]))
            self.assertEqual(len(shown), len(readable))
            for vector, message in zip(readable, shown):
                with self.subTest(vector["name"], direction=direction):
                    for item in message["objects"]:
                        del item["carrier"]
                    message["objects"] = [item for item in message["objects"] if not is_reserved(item)]
                    self.assertHas(message, dict.fromkeys(ABSENT_UNLESS_EXPECTED) | vector["expect"])
                    if vector["valid"]:
                        self.assertNotIn("warnings", message)
            refused = [vector["pdus"][0] for vector in vectors if "expect" not in vector]
            answers = self.json("inspect", *how, stdin="\n".join(refused), status=1)
            self.assertEqual(["error" in answer for answer in answers], [True] * len(refused))


harness.main()
