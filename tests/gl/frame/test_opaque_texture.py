"""_CameraOpaqueTexture: the picture after the opaques and the sky."""

from support.program import to_byte
from support.staging import BLUE, GREEN, RED, at, camera, close, quad, stage, unlit

SWAP = {
    "name": "Swap",
    "surface": "transparent",
    "fragment_source": "vec4 frag() { return vec4(texture(_CameraOpaqueTexture, screen_uv).grb, 1); }",
}


def passes(urp, scene):
    return [step["name"] for step in urp.trace(scene, "--trace-level", "passes") if step["event"] == "pass"]


def test_it_holds_the_opaques_and_none_of_the_transparents(urp):
    objects = [quad(RED, 5, size=9), quad(unlit(BLUE, surface="transparent"), 4, size=9), quad(SWAP, 3)]
    scene = stage(objects, msaa=4)
    image = urp.render(scene)
    assert [at(image, u, 0.5)[:3] for u in (0.5, 0.1)] == [GREEN, BLUE]
    assert passes(urp, scene)[:3] == ["forward_opaque", "copy_color", "forward_alpha"]


def test_it_is_not_made_unless_asked_for_or_sampled(urp):
    assert "copy_color" not in passes(urp, stage([quad(RED, 5)]))
    assert "copy_color" in passes(urp, stage([quad(RED, 5)], [camera(opaque_texture=True)]))


def test_sampling_it_when_it_is_off_is_a_finding(urp):
    scene = stage([quad(SWAP, 3)], [camera(opaque_texture=False)])
    result = urp.run("check", urp.write(scene), "--strict", status=1)
    assert "[texture-not-requested]" in result.stdout + result.stderr
    assert '"opaque_texture"' in result.stdout + result.stderr


def test_downsampling_averages_pixels(urp):
    stripes = {"fragment_source": "vec4 frag() { return vec4(int(gl_FragCoord.x) & 1, 0, 0, 1); }"}
    scene = stage([quad(stripes, 5, size=9), quad(SWAP, 3)], [camera(opaque_downsampling=2)])
    assert close(at(urp.render(scene), 0.5, 0.5)[:3], [0, to_byte(0.5), 0], 1.5)
