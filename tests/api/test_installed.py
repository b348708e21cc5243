"""`cmake --install` into a temporary prefix. scripts/test-install also tries the package."""

import re
import subprocess

import pytest

from support.program import BINARY, ROOT
from support.samples import SANITIZED


def test_the_shared_library_exports_the_header_and_nothing_else():
    declared = re.findall(r"^URP_API [^(]*\b(urp_\w+)\(", (ROOT / "include/urprender/urprender.h").read_text(), re.M)
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", BINARY.parent / "liburprender.so"], text=True)
    assert {name for name in symbols.split()[2::3] if not name.startswith("_")} == set(declared)


@pytest.mark.skipif(SANITIZED, reason="a sanitized library needs a sanitized program")
def test_the_installed_program_and_library_work(tmp_path):
    subprocess.run(["cmake", "--install", BINARY.parent, "--prefix", tmp_path], check=True)
    for script in ["use-program", "use-library"]:
        subprocess.run([ROOT / "tests/install" / script, tmp_path], check=True)
