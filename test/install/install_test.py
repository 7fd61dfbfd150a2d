"""Installs the build in the working folder to a scratch prefix, and uses it from there as docs/guides/install.md says."""

import json
import os
import re
import shlex
import shutil
import subprocess
import tarfile
import tempfile
import unittest
from pathlib import Path

import harness
import pages
from harness import SOURCE

INSTALL_PAGE = SOURCE / "docs/guides/install.md"
FUZZING_PAGE = SOURCE / "docs/guides/fuzzing.md"
needs_checkout = unittest.skipUnless((SOURCE / ".git").exists(), "the source is not a git checkout")


def printed_by(*words, **how):
    done = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **how)
    assert done.returncode == 0, done.stdout
    return done.stdout


class Scratch(unittest.TestCase):
    environment = os.environ

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(SOURCE / "docs/examples", self.folder, dirs_exist_ok=True)

    def shell(self, script):
        status, printed = pages.run(script, self.folder, self.environment)
        self.assertEqual(status, 0, script + printed)
        return printed

    def follow(self, start):
        """Run the page's block that starts so."""
        (block,) = (text for _, text in pages.blocks(INSTALL_PAGE, "sh") if text.startswith(start))
        return self.shell(block)

    def copy_from_page(self, language, name):
        ((_, text),) = pages.blocks(INSTALL_PAGE, language)
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text.replace("/path/to/emskit", str(SOURCE)))


class Installed(Scratch):
    @classmethod
    def setUpClass(cls):
        root = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        printed_by("meson", "install", "--destdir", root)
        options = {entry["name"]: entry["value"] for entry in json.loads(printed_by("meson", "introspect", "--buildoptions"))}
        cls.prefix = root / options["prefix"].lstrip("/")
        cls.libraries = cls.prefix / options["libdir"]
        for description in cls.libraries.glob("pkgconfig/*.pc"):
            description.write_text(re.sub("^prefix=.*", f"prefix={cls.prefix}", description.read_text()))
        cls.environment = {
            "PATH": f"{cls.prefix}/bin:{os.environ['PATH']}",
            "PKG_CONFIG_PATH": str(cls.libraries / "pkgconfig"),
            "CMAKE_PREFIX_PATH": str(cls.prefix),
        }

    def test_the_command_sends_and_receives_a_drawing(self):
        self.assertIn(str(self.prefix), self.shell("command -v emskit"))
        self.assertIn("The text is the same", self.shell("./demo.sh emskit out"))
        for name in ("man/man1/emskit.1", "bash-completion/completions/emskit", "zsh/site-functions/_emskit"):
            self.assertIn("segments", (self.prefix / "share" / name).read_text())

    def test_a_program_is_built_by_pkg_config(self):
        self.environment = self.environment | {"LD_LIBRARY_PATH": str(self.libraries)}
        self.assertRegex(self.follow("g++"), "Meet here\n(.*\n)?<svg")

    def test_a_c_program_is_built_by_pkg_config(self):
        self.environment = self.environment | {"LD_LIBRARY_PATH": str(self.libraries)}
        self.shell("cc meet_here.c $(pkg-config --cflags --libs emskit-c) -o meet_here")
        self.assertRegex(self.shell("./meet_here"), "Meet here\n(.*\n)?<svg")

    @harness.needs_program("cmake")
    def test_a_program_is_built_by_cmake(self):
        self.copy_from_page("cmake", "CMakeLists.txt")
        self.assertRegex(self.follow("cmake"), "Meet here\n(.*\n)?<svg")

    @harness.needs_program("cmake")
    def test_a_c_program_is_built_by_cmake_with_no_cpp_compiler(self):
        (self.folder / "CMakeLists.txt").write_text(
            """cmake_minimum_required(VERSION 3.20)
            project(meet_here C)
            find_package(emskit 0.1 REQUIRED COMPONENTS c)
            add_executable(meet_here meet_here.c)
            target_link_libraries(meet_here PRIVATE emskit::c)"""
        )
        self.assertRegex(self.follow("cmake"), "Meet here\n(.*\n)?<svg")

    def follow_fuzzing_guide(self, wanted):
        """Run the wanted blocks in order, as in one shell."""
        self.folder /= "fuzzing"
        self.environment = self.environment | {"LD_LIBRARY_PATH": str(self.libraries)}
        for language, block in pages.blocks(FUZZING_PAGE, "sh", "console"):
            if not wanted(block):
                continue
            if language == "sh":
                self.shell(block)
                self.environment |= dict(re.findall(r"^export (\w+)=(.*)", block, re.M))
            for command, pattern in pages.console_commands(block):
                _, printed = pages.run(command, self.folder, self.environment)
                self.assertTrue(re.fullmatch(pattern, printed), f"$ {command}\n{printed}")

    @harness.needs_program("clang-19")
    def test_the_fuzzing_guide_leads_to_its_findings(self):
        self.follow_fuzzing_guide(lambda block: "afl-fuzz" not in block)
        compiled = "".join(pages.unindented(path.read_text()) for path in self.folder.glob("*.c"))
        for _, block in pages.blocks(FUZZING_PAGE, "c"):
            self.assertTrue(pages.unindented(block) in compiled, block)

    @harness.needs_program("clang-19")
    @harness.needs_program("afl-fuzz")
    def test_the_fuzzing_guide_leads_afl_to_a_finding(self):
        self.shell("emskit vectors --corpus fuzzing/seeds --format segments")
        # AFL++ would otherwise ask for a machine that is tuned for long runs.
        untuned = ("AFL_SKIP_CPUFREQ", "AFL_NO_AFFINITY", "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES")
        self.environment = self.environment | dict.fromkeys(untuned, "1")
        self.follow_fuzzing_guide(lambda block: "afl-fuzz" in block)

    def test_the_base_library_links_only_the_language_run_time(self):
        needed = re.findall(r"NEEDED +(\w+)", printed_by("objdump", "-p", self.libraries / "libemskit.so"))
        self.assertIn("libc", needed)
        self.assertLessEqual(set(needed), {"libstdc", "libgcc_s", "libm", "libc", "ld"})

    def test_only_what_the_headers_declare_is_exported(self):
        public = set(re.findall(r"\w+", "".join(path.read_text() for path in self.prefix.rglob("*.hpp"))))
        for library in self.libraries.glob("libemskit*.so"):
            if library.name in ("libemskit-c.so", "libemskit-fuzz.so"):
                continue
            symbols = printed_by("nm", "--dynamic", "--defined-only", "--demangle", "--just-symbols", library).splitlines()
            self.assertTrue(symbols)
            for symbol in symbols:
                if "[abi:internal]" in symbol:
                    continue
                name = re.search(r"emskit::[\w:~]+", symbol)
                self.assertTrue(name and set(re.findall(r"\w+", name[0])) <= public, symbol)

    def test_the_image_library_has_no_copy_of_the_base_library(self):
        def functions(name):
            listed = printed_by("nm", "--defined-only", "--demangle", self.libraries / name).splitlines()
            return [line.split(maxsplit=2)[1:] for line in listed if " emskit::" in line]

        exported = {name for kind, name in functions("libemskit.so") if kind == "T"}
        self.assertTrue(exported)
        self.assertEqual(exported & {name for _, name in functions("libemskit-image.so")}, set())


@needs_checkout
class FromSource(Scratch):
    def test_a_subproject_builds_without_unity_and_with_only_boost_and_iconv(self):
        self.copy_from_page("ini", "subprojects/emskit.wrap")
        self.copy_from_page("meson", "meson.build")
        self.assertIn("0001000B915155214365F7000002C834", self.follow("meson setup build"))
        self.assertEqual(list(self.folder.glob("build/**/*unity*.cpp")), [])
        self.assertNotRegex(self.shell("ldd build/plain_text"), "emskit|boost|cairo|png|pugi|gif|sqlite|redis")
        self.assertNotIn("emskit::wvg", self.shell("nm --demangle build/subprojects/emskit/src/libemskit.a"))

    def test_the_release_tarball_holds_the_project(self):
        self.shell(
            f"""git clone -q {shlex.quote(str(SOURCE))} clone
            meson setup clone/build clone --auto-features=disabled
            meson dist -C clone/build --no-tests --formats gztar"""
        )
        with tarfile.open(next(self.folder.glob("clone/build/meson-dist/emskit-*.tar.gz"))) as tarball:
            packed = {member.name.partition("/")[2] for member in tarball if member.isfile()}
        self.assertEqual(packed, set(self.shell("git -C clone ls-files").splitlines()))
        self.shell("tar -xf clone/build/meson-dist/*.tar.gz && meson setup from-tarball emskit-*/")


harness.main()
