"""The most textures that a user's GLSL may sample."""

from PIL import Image

from support.staging import at, quad, stage


def sampling(urp, count):
    """A scene whose shader adds up that many textures, each of them a 255th in alpha."""
    Image.new("RGBA", (1, 1), (0, 0, 0, 1)).save(urp.folder / "faint.png")
    names = [f"t{i}" for i in range(count)]
    total = " + ".join(f"texture({name}, uv).a" for name in names)
    material = {
        "properties": dict.fromkeys(names, "faint.png"),
        "fragment_source": f"vec4 frag() {{ return vec4(0.0, ({total}) * 255.0 / {count}.0, 0.0, 1.0); }}",
    }
    return stage([quad(material, 1)], width=8, height=8)


def test_32_textures_are_sampled_and_33_are_refused_with_the_limit(urp):
    assert at(urp.render(sampling(urp, 32)), 0.5, 0.5) == (0, 255, 0)
    error = urp.run(urp.write(sampling(urp, 33)), status=2).stderr
    assert "limit of 32" in error and "frag()" not in error
