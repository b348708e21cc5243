"""Includes point only the way that docs/architecture.md allows."""

import re

import pytest

from support.program import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text()
ROWS = re.findall(r"^\| `src/(\w+)/` \|[^|]*\|([^|]*)\|$", PAGE, re.M)
FOLDERS = [folder for folder, _ in ROWS]


def includes(folder):
    """The project's own headers that a folder's files include."""
    text = "".join(path.read_text() for path in (ROOT / "src" / folder).rglob("*.[ch]"))
    return set(re.findall(r'^#include "([^"]+)"', text, re.M))


def allowed(folder):
    return {folder}.union(*(allowed(name) for name in re.findall(r"\w+", dict(ROWS)[folder])))


def listed_in(folder):
    """The subfolders in that folder's table, from the top."""
    table = re.search(rf"^\| In `{folder}/` \|.*?\n\n", PAGE, re.M | re.S)[0]
    return [name for row in table.splitlines()[2:] for name in re.findall(r"`(\w+)/`", row.split(" | ")[0])]


def subfolders(folder):
    return sorted(path.name for path in (ROOT / "src" / folder).iterdir() if path.is_dir())


def test_the_tables_list_every_folder():
    assert sorted(FOLDERS) == subfolders(".")
    assert sorted(listed_in("load")) == subfolders("load")
    assert sorted(listed_in("load/unity")) == subfolders("load/unity")
    assert sorted([*listed_in("gl"), "shaders"]) == subfolders("gl")


@pytest.mark.parametrize("folder", FOLDERS)
def test_folder_uses_only_what_it_may(folder):
    headers = includes(folder) - ({"output/output_file.h"} if folder == "cli" else set())
    assert {header for header in headers if header.split("/")[0] not in {"urprender", *allowed(folder)}} == set()


@pytest.mark.parametrize("folder", ["gl", "load/unity"])
def test_a_layer_uses_none_below_it(folder):
    layers = listed_in(folder)
    for index, layer in enumerate(layers):
        lower = tuple(f"{folder}/{name}/" for name in layers[index + 1 :])
        assert {header for header in includes(f"{folder}/{layer}") if header.startswith(lower)} == set(), layer


def test_only_gl_calls_gl():
    for path in (ROOT / "src").rglob("*.[ch]"):
        if path.relative_to(ROOT / "src").parts[0] != "gl":
            assert set(re.findall(r'#include ["<]((?:gl|GL|EGL)/[\w./]+)', path.read_text())) <= {"gl/renderer.h"}, path


def test_the_files_that_it_names_exist():
    named = re.findall(r"`((?:\w+/)+\w+\.(?:c|h|glsl))`", PAGE)
    assert named and [name for name in named if not (ROOT / "src" / name).exists()] == []
