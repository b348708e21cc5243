"""Users' GLSL: its inputs, globals, render state and errors, and shader replacement."""

import pytest

from support.lighting import texels
from support.program import to_byte
from support.staging import BLACK, BLUE, GREEN, RED, WHITE, at, camera, close, colors, quad, stage, unlit


def shader(expression, before="", **keys):
    return {"fragment_source": f"{before}\nvec4 frag() {{ return vec4({expression}, 1.0); }}", **keys}


def middle(urp, scene, *args):
    return at(urp.render({**scene, "width": 33, "height": 33}, *args), 0.5, 0.5)


@pytest.mark.parametrize(
    "expression, expected",
    [
        ("uv, screen_uv.x", [0.25, 0.5, 0.5]),
        ("world_position / 10.0", [0, 0, 0.4]),
        ("-world_normal", [0, 0, 1]),
        ("-object_position", [0.25, 0, 0]),
        ("_Time.y, _ProjectionParams.y, 33.0 / _ScreenParams.x", [0.5, 0.3, 1]),
        ("_Color.rgb * _LightColor0.rgb", [0.5, 0, 0]),
        ("unity_ObjectToWorld[3].xyz / 10.0", [0.1, 0, 0.4]),
        ("_Tint.rgb * _Gain", [0, 0.3, 0]),
    ],
)
def test_inputs_and_uniforms(urp, expression, expected):
    material = shader(expression, color="#ff0000", properties={"_Tint": "#00ff00", "_Gain": 0.3})
    scene = stage([quad(material, 4, x=1, size=4)], lights=[{"intensity": 0.5}])
    assert close(middle(urp, scene, "--frames", 15), to_byte(expected), 1)


@pytest.mark.parametrize(
    "before",
    ["uniform sampler2D _MainTex;", "in vec2 uv;", "#version 330 core", "float Luminance(vec3 c) { return 0.0; }"],
)
def test_a_shader_may_declare_what_it_is_given(urp, before):
    assert middle(urp, stage([quad(shader("texture(_MainTex, uv).rgb", before), 1)])) == WHITE


def with_effect(material, **camera_keys):
    return stage([quad({}, 5, size=30)], [camera(near=1, far=10, post={"custom": material}, **camera_keys)])


@pytest.mark.parametrize("projection", ["perspective", "orthographic"])
def test_depth_helpers(urp, projection):
    raw = "texture(_CameraDepthTexture, uv).r"
    material = shader(
        f"LinearEyeDepth({raw}) / 20.0, Linear01Depth({raw}), ComputeWorldSpacePosition(uv, {raw}).z / 50.0"
    )
    assert close(middle(urp, with_effect(material, projection=projection)), to_byte([0.25, 0.5, 0.1]), 1)


def test_decode_depth_normal(urp):
    decode = (
        "vec3 decoded() { float d; vec3 n; "
        "DecodeDepthNormal(texture(_CameraDepthNormalsTexture, uv), d, n); return vec3(d, n.z, 0.0); }"
    )
    assert close(middle(urp, with_effect(shader("decoded()", decode))), to_byte([0.5, 1, 0]), 1)


def test_last_camera_depth_is_another_cameras_until_this_one_makes_its_own(urp):
    glass = shader(
        "Linear01Depth(texture(_CameraDepthTexture, screen_uv).r), "
        "Linear01Depth(texture(_LastCameraDepthTexture, screen_uv).r), 0.0",
        surface="transparent",
    )

    def seen(own):
        cameras = [
            camera("Half", target="half", position=[0, 0, 3], far=10, culling_mask=[0], depth_texture_mode=["depth"]),
            camera(far=10, depth_texture_mode=own),
        ]
        return middle(
            urp,
            stage(
                [quad({}, 5, size=30), quad(glass, 1, layer=1)],
                cameras,
                render_textures=[{"name": "half", "width": 16, "height": 16}],
            ),
        )

    assert close(seen([]), to_byte([1, 0.2, 0]), 1) and close(seen(["depth"]), to_byte([0.5, 0.5, 0]), 1)


def test_vertex_function_moves_the_picture_and_the_depth(urp):
    material = shader("1.0, 0.0, 0.0", vertex_source="vec3 vert(vec3 p) { return p + vec3(-50.0, 0.0, 1.0); }")
    scene = stage([quad(material, 2, x=50)])
    assert middle(urp, scene) == RED and abs(at(urp.buffer(scene, "eye_depth"), 0.5, 0.5) - 3) < 1e-4


@pytest.mark.parametrize(
    "blend, expected",
    [
        ("off", [0.5, 0.5, 0]),
        ("alpha", [0.75, 0.25, 0]),
        ("premultiply", [1, 0.5, 0]),
        ("additive", [1, 0.25, 0]),
        ("multiply", [0.5, 0, 0]),
    ],
)
def test_blend_modes_over_red(urp, blend, expected):
    material = {"fragment_source": "vec4 frag() { return vec4(0.5, 0.5, 0.0, 0.5); }", "blend": blend}
    assert close(middle(urp, stage([quad(material, 1)], [camera(background=RED)])), to_byte(expected), 1)


def test_z_test_greater_shows_only_what_is_hidden(urp):
    image = urp.render(stage([quad(RED, 2), quad(unlit(GREEN, z_test="greater", queue=2100), 4, size=9)]))
    assert (at(image, 0.5, 0.5), at(image, 0.05, 0.5)) == (GREEN, BLACK)


@pytest.mark.parametrize("msaa", [1, 4])
def test_stencil_makes_a_window(urp, msaa):
    window = unlit(RED, queue=1000, z_write=False, color_mask="", stencil={"ref": 3, "pass": "replace"})
    image = urp.render(
        stage([quad(window, 2), quad(unlit(GREEN, stencil={"ref": 3, "comp": "equal"}), 4, size=9)], msaa=msaa)
    )
    assert (at(image, 0.5, 0.5), at(image, 0.05, 0.5)) == (GREEN, BLACK) and image[..., 0].max() == 0


def test_compile_error_names_the_users_file_and_line(urp):
    (urp.folder / "bad.glsl").write_text("// A comment.\nvec4 frag() {\n    return vec4(missing);\n}\n")
    message = urp.run(urp.write(stage([quad({"fragment": "bad.glsl"}, 1)])), "-o", "out.png", status=2).stderr
    assert message.startswith("bad.glsl:3:") and "missing" in message and "[shader-compile]" in message
    assert not (urp.folder / "out.png").exists()


def test_every_broken_shader_is_reported_even_if_out_of_view(urp):
    objects = [
        quad({"fragment_source": "vec4 frag() { return first; }"}, -5),
        quad(
            {
                "fragment_source": "vec4 frag() { return vec4(1); }",
                "vertex_source": "vec3 vert(vec3 p) { return second; }",
            },
            5,
            active=False,
        ),
    ]
    message = urp.run(urp.write(stage(objects)), status=2).stderr
    assert "objects[0].material.fragment_source" in message and "`first'" in message
    assert "objects[1].material.vertex_source" in message and "`second'" in message


def test_shader_without_its_entry_point_is_told_so(urp):
    assert (
        "vec4 frag()"
        in urp.run(urp.write(stage([quad({"fragment_source": "float f() { return 1.0; }"}, 1)])), status=2).stderr
    )


def test_sampler_that_no_texture_fits_is_refused(urp):
    scene = stage([quad(shader("texture(_Cube, world_normal).rgb", "uniform sampler3D _Cube;"), 1)])
    assert '"_Cube"; make it a sampler2D' in urp.run(urp.write(scene), status=2).stderr


def test_a_cubemap_property_is_a_cube_sampler(urp):
    cube = {**texels(urp, "cube.png", [RED, RED, RED, RED, RED, GREEN]), "cubemap": "six_frames"}
    material = shader("texture(_Cube, world_normal).rgb", properties={"_Cube": cube})
    assert middle(urp, stage([quad(material, 1)])) == GREEN


def test_replacement_by_render_type_leaves_out_what_nothing_matches(urp):
    objects = [quad({}, 3, x=-1.1), quad({"surface": "cutout"}, 3), quad({"render_type": "Water"}, 3, x=1.1)]

    def seen(replacement):
        image = urp.render(stage(objects, [camera(background=BLUE, replacement=replacement)]))
        return [at(image, u, 0.5) for u in (0.2, 0.5, 0.8)]

    materials = [unlit(RED), unlit(GREEN, render_type="TransparentCutout")]
    assert seen({"tag": "RenderType", "materials": materials}) == [RED, GREEN, BLUE]
    assert seen({"tag": "", "materials": materials}) == [RED] * 3


def test_replacement_shader_sees_the_replaced_materials_colour(urp):
    scene = stage([quad({"color": "#ff0000"}, 1, size=9)], [camera(replacement={"materials": [shader("_Color.bgr")]})])
    assert colors(urp.render(scene)) == {BLUE}
