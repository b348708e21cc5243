"""Includes point only the way that docs/architecture.md allows."""

import re

import pytest

from support.program import ROOT

ROWS = re.findall(r"^\| `src/(\w+)/` \|[^|]*\|([^|]*)\|$", (ROOT / "docs" / "architecture.md").read_text(), re.M)
FOLDERS = [folder for folder, _ in ROWS]


def allowed(folder):
    named = dict(ROWS)[folder]
    if "all" in named:
        return set(FOLDERS[: FOLDERS.index(folder) + 1])
    return {folder}.union(*(allowed(name) for name in re.findall(r"\w+", named)))


def test_the_table_lists_every_folder():
    assert sorted(FOLDERS) == sorted(path.name for path in (ROOT / "src").iterdir())


@pytest.mark.parametrize("folder", FOLDERS)
def test_folder_uses_only_what_it_may(folder):
    text = "".join(path.read_text() for path in (ROOT / "src" / folder).rglob("*.[ch]"))
    assert set(re.findall(r'#include "(\w+)/', text)) - {"urprender"} <= allowed(folder)
    if folder != "gl":
        assert set(re.findall(r'#include ["<]((?:gl|GL|EGL)/[\w.]+)', text)) <= {"gl/renderer.h"}
