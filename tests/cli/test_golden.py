"""--reference and `urprender diff`. The metric itself is tested in output/test_compare.c."""

from PIL import Image

from support.program import read_png
from support.samples import files, flat, moving, quad


def test_a_reference_is_made_passes_and_then_catches_a_move(urp):
    args = ["scene.json", "-o", "out.png", "--reference", "golden/{name}.png"]
    urp.write(flat())
    assert "--update-reference" in urp.run(*args, status=2).stderr
    urp.run(*args, "--update-reference")
    golden = (urp.folder / "golden/scene.png").read_bytes()
    urp.run(*args, "--threshold", 0)
    assert not (urp.folder / "out.diff.png").exists()

    urp.write(flat(quad(x=1)))
    assert "in 8 pixels" in urp.run(*args, status=1).stderr
    marked = (read_png(urp.folder / "out.diff.png") == [255, 0, 0]).all(axis=2)
    assert marked.sum() == 8 and marked[6:10, [14, 18]].all()
    assert (urp.folder / "out.png").read_bytes() != golden
    assert (urp.folder / "golden/scene.png").read_bytes() == golden
    urp.run(*args, "--diff-image", "elsewhere.png", status=1)
    assert files(urp.folder)["elsewhere.png"] == files(urp.folder)["out.diff.png"]
    urp.run(*args, "--threshold", 0.9)


def test_a_failed_comparison_does_not_stop_a_batch(urp):
    urp.run(urp.write(moving(3)), "--frames", 1, "-o", "one.png")
    result = urp.run("scene.json", "-o", "f{frame}.png", "--no-trace", "--reference", "one.png", status=1)
    assert result.stderr.count("[image-differs]") == 2
    assert {name for name in files(urp.folder) if name[0] == "f"} == {
        "f0.png",
        "f0.diff.png",
        "f1.png",
        "f2.png",
        "f2.diff.png",
    }


def test_diff(urp):
    Image.new("RGB", (8, 8), (9, 9, 9)).save(urp.folder / "a.png")
    Image.new("L", (8, 8), 9).save(urp.folder / "grey.png")
    Image.new("RGBA", (8, 8), (9, 9, 9, 200)).save(urp.folder / "clear.png")
    Image.new("RGB", (8, 9), (9, 9, 9)).save(urp.folder / "tall.png")
    (urp.folder / "text.png").write_text("not a picture")
    assert urp.run("diff", "a.png", "grey.png", "--threshold", 0).stderr == ""
    assert f"score {55 / 255:.4f}" in urp.run("diff", "a.png", "clear.png", "-o", "d.png", status=1).stderr
    assert (read_png(urp.folder / "d.png") == [255, 0, 0]).all()
    assert "8x9" in urp.run("diff", "a.png", "tall.png", status=1).stderr
    assert "text.png" in urp.run("diff", "a.png", "text.png", status=2).stderr
    assert "absent.png" in urp.run("diff", "absent.png", "a.png", status=2).stderr
    assert "overwrite" in urp.run("diff", "a.png", "grey.png", "-o", "a.png", status=2).stderr
