"""The command line itself: help, mistakes, templates, and the copies of the option table."""

import os
import re
import subprocess

import pytest
from PIL import Image

from support.program import BINARY, ROOT, read_png
from support.samples import RED, files, flat, moving, needs, quad


@pytest.fixture(scope="module")
def help_text():
    return subprocess.run([BINARY, "--help"], capture_output=True, text=True, check=True).stdout


def table(help_text):
    """Each option's name and what it takes."""
    return dict(re.findall(r"^  (?:-\w, )?(--[\w-]+) ?(\S*)", help_text, re.M))


def save_kinds(help_text):
    buffers, records = re.search(r"Kinds for --save:\s+([^;]+);[^:]+:\n(.*?)\n\n", help_text, re.S).groups()
    return re.split(r",\s+", buffers) + re.findall(r"^  (\w+)", records, re.M)


def test_help_opens_with_examples_and_fits_a_terminal(help_text):
    assert help_text.startswith("Examples:\n  urprender scene.json -o out.png")
    assert max(map(len, help_text.splitlines())) <= 80


def test_help_for_a_command_lists_only_its_options(urp):
    assert set(table(urp.run("schema", "-h").stdout)) == {"--output", "--version", "--help"}


@pytest.mark.parametrize(
    "path, pattern",
    [
        ("man/urprender.1", r"^\.BI? \"?(?:-\w, )?(--[\w-]+)"),
        ("completions/urprender.bash", r"(--[a-z][\w-]+)"),
        ("completions/urprender.zsh", r"(--[a-z][\w-]+)"),
        ("completions/urprender.fish", r" -l ([\w-]+)"),
        ("docs/cli.md", r"^\| `(?:-\w`, `)?(--[\w-]+)"),
    ],
)
def test_each_copy_of_the_table_has_the_same_options_and_words(help_text, path, pattern):
    text = (ROOT / path).read_text().replace("\\-", "-").replace("\\|", "|")
    options = table(help_text)
    assert {name.lstrip("-") for name in re.findall(pattern, text, re.M)} == {name[2:] for name in options}
    for argument in options.values():
        if argument.islower():
            assert argument in text or argument.replace("|", " ") in text
    if path != "docs/cli.md":
        assert set(save_kinds(help_text)) <= set(re.findall(r"\w+", text))


def test_bash_completes_options_and_their_words():
    script = (
        'source completions/urprender.bash; COMP_WORDS=(urprender "$@"); COMP_CWORD=$#; '
        '_urprender; echo "${COMPREPLY[@]}"'
    )
    for words, expected in [(["--trace-l"], "--trace-level"), (["--gl", "e"], "egl"), (["chec"], "check")]:
        result = subprocess.run(["bash", "-c", script, "-", *words], cwd=ROOT, capture_output=True, text=True)
        assert result.stdout.split() == [expected]


@needs("fish", "zsh", "groff")
def test_fish_zsh_and_groff_accept_their_files():
    def run(*command):
        result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
        return result.stdout + result.stderr

    script = "source completions/urprender.fish; complete -C 'urprender --trace-level d'"
    assert run("fish", "--no-config", "-c", script).split()[0] == "draws"
    assert run("zsh", "-n", "completions/urprender.zsh") == ""
    assert run("groff", "-man", "-ww", "-z", "man/urprender.1") == ""


def test_version_and_info(urp):
    version = re.fullmatch(r"urprender (\d+\.\d+\.\d+)\n", urp.run("--version").stdout)[1]
    info = dict(line.split(": ", 1) for line in urp.run("--info").stdout.splitlines())
    assert info["urprender"] == version
    assert 1 <= int(info["cpus"]) <= len(os.sched_getaffinity(0))
    assert "Mesa" in info["opengl"]
    assert "backend: egl" in urp.run("--info", "--gl", "egl").stdout.lower()


@pytest.mark.parametrize(
    "args, hint",
    [
        ("", "urprender scene.json -o out.png"),
        ("scene.json --frams 3", "did you mean --frames?"),
        ("scene.json -size 8x8", "did you mean --size?"),
        ("scene.json --no_trace", "did you mean --no-trace?"),
        ("chekc scene.json", 'did you mean "check"?'),
        ("scene.json -o", "needs a value"),
        ("scene.json -o --alpha", "needs a value"),
        ("scene.json --alpha=no", "takes no value"),
        ("scene.json -o a.png -o b.png", "twice"),
        ("scene.json -o out/", "add a file's name"),
        ("scene.json -o out.gif", "end the path in .png, .jpg or .webp"),
        ("scene.json --reference golden.jpg --update-reference", "end the path in .png"),
        ("scene.json -o out.jpg --alpha", "no alpha"),
        ("scene.json --quality 50", "does nothing to a PNG"),
        ("scene.json -o out.jpg --quality 0", "from 1 to 100"),
        ("scene.json out.png", "out.png is not a scene; did you mean -o out.png?"),
        ("scene.json --summary out.txt", ".html or .md"),
        ("scene.json --junit scene.json", "overwrite the input"),
        ("check scene.json --summary -", "both aimed at stdout"),
        ("check scene.json --update-baseline", "add --baseline"),
        ("scene.json --blender blender --asset-root .", "contradict"),
        ("scene.json --all-scenes", "name the project's folder"),
        ("scene.json --view 45", "such as 45,30"),
        ("scene.json --view 45,", "such as 45,30"),
        ("scene.json --view 0,91", "-90 to 90"),
        ("scene.json --view nan,0", "such as 45,30"),
        ("scene.json --up w", "x, y, z, -x, -y or -z"),
        ("scene.json --turntable 0", "from 1"),
        ("scene.json --views -3", "from 1"),
        ("scene.json --turntable 4 --views 4", "--turntable and --views contradict"),
        ("scene.json --camera Main --focus Box", "--camera and --focus contradict"),
        ("scene.json --seed 7", "add --views N"),
        ("scene.json --views 2 --seed -7", "whole number"),
        ("scene.json --time -1", "seconds from 0"),
        ("convert .", "takes one scene"),
        ("scene.json -o {fram}.png", "{frame:04}"),
        ("scene.json --size 640", "1920x1080"),
        ("scene.json --size 0x5", "1920x1080"),
        ("scene.json --size 99999999999999999999x5", "limit"),
        ("scene.json --frames 5-2", "rising"),
        ("scene.json --frames -1", "rising"),
        ("scene.json --shard 0/2", "from 1 to N"),
        ("scene.json --shard 3/2", "from 1 to N"),
        ("scene.json --jobs 0", "from 1"),
        ("scene.json --timeout 0", "seconds"),
        ("scene.json --timeout nan", "seconds"),
        ("scene.json --trace-level draw", 'did you mean "draws"?'),
        ("scene.json --save dept=a.npy", 'did you mean "depth"?'),
        ("scene.json --save depth", "KIND[:NAME]=PATH"),
        ("scene.json --save depth=a.tiff", ".png, .exr or .npy"),
        ("scene.json --disable priority-ty", "priority-tie"),
        ("scene.json --threshold 0.1", "add --reference"),
        ("scene.json --no-render --max-overdraw 2", "needs pixels"),
        ("scene.json --trace t --no-trace", "contradict"),
        ("scene.json --format json", "does not take --format"),
        ("scene.json --asset-root nowhere", "nowhere"),
        ("diff a.png", "two pictures"),
        ("schema scene.json", "no input"),
        ("- -", "once"),
        ("scene.json scene.json -o a.png", "'a_{name}.png'"),
        ("scene.json ./scene.json", "does not tell them apart"),
        ("movie.json -o a.png", "'a_{frame:04}.png'"),
        ("movie.json", "'{name}_{frame:04}.png'"),
        ("movie.json -o {frame}.png --save depth=d.npy", "'d_{frame:04}.npy'"),
        ("scene.json -o a.png --save depth=new/../a.png", "both aimed at"),
        ("scene.json -o - --trace -", "both aimed at stdout"),
        ("scene.json --trace ./scene.json", "overwrite the input"),
        ("scene.json -o a.png --reference a.png", "overwrite the input"),
        ("convert scene.json -o scene.json", "overwrite the input"),
        ("check scene.json -o scene.json", "overwrite the input"),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(urp, args, hint):
    urp.write(flat())
    urp.write(moving(), "movie.json")
    before = files(urp.folder)
    result = urp.run(*args.split(), status=2, stdin="")
    assert hint in result.stderr
    assert result.stdout == ""
    assert files(urp.folder) == before


def test_an_output_may_not_replace_a_texture_even_through_a_link(urp):
    urp.run(urp.write(flat(), "wood.json"))
    (urp.folder / "link.png").symlink_to("wood.png")
    textured = flat({"mesh": "quad", "position": [0, 0, 5], "material": {"texture": "wood.png"}})
    urp.write(textured, "wood.json")
    for args in [[], ["-o", "link.png"]]:
        assert "overwrite the input" in urp.run("wood.json", *args, status=2).stderr


def test_templates_and_default_names(urp):
    urp.write(moving(), "a.b.json")
    urp.run("a.b.json", "--frames=3", "-oout/{name}/{frame}-{frame:03}{{x}}.png")
    urp.run("--frames", 0, "--", "a.b.json")
    urp.run("-", "--trace-format", "text", stdin='{"width": 8, "height": 8, "cameras": [{}]}')
    assert set(files(urp.folder)) == {
        "a.b.json",
        "out/a.b/3-003{x}.png",
        "out/a.b/3-003{x}.trace.jsonl",
        "a.b.png",
        "a.b.trace.jsonl",
        "stdin.png",
        "stdin.trace.txt",
    }


def test_the_extension_chooses_jpeg_or_webp(urp):
    scene = flat(quad(scale=12))
    exact = urp.render(scene)
    for name, kind in [("a.jpg", "JPEG"), ("b.JPEG", "JPEG"), ("c.webp", "WEBP")]:
        urp.run("scene.json", "-o", name)
        assert Image.open(urp.folder / name).format == kind
        assert abs(read_png(urp.folder / name)[8, 16] - RED).max() <= 16  # both are lossy
    assert {"a.trace.jsonl", "c.trace.jsonl"} <= set(files(urp.folder))
    urp.run("scene.json", "-o", "c.webp", "--quality", 100)
    assert (read_png(urp.folder / "c.webp")[..., :3] == exact).all()
