"""What is said of a shader file that cannot be used, its limits, its cache, and what `check` sees."""

import os

import pytest

from support.shaders import a_pass, flat, shader, use
from support.staging import camera, quad, stage


def scene_with(material, **keys):
    return stage([quad(material, 2)], width=1, height=1, **keys)


def refusal(urp, text, *args, status=2, env=None, **keys):
    return urp.run(urp.write(scene_with(use(urp, text, **keys))), "--no-render", *args, status=status, env=env).stderr


def with_head(head, body="return 1;"):
    return shader(a_pass(body, head=head))


BOMB = "\n".join(["#define M0 x x"] + [f"#define M{n + 1} M{n} M{n}" for n in range(30)])


@pytest.mark.parametrize(
    "text, culprit, message",
    [
        (
            shader("Pass {\nCull Sideways }"),
            "Sideways",
            'expected one of Off Front Back, not "Sideways" [shader-compile]',
        ),
        (shader("Pass {\nCGPROGRAM }"), "CGPROGRAM", "has no ENDCG"),
        (with_head("", "\nreturn Missing(1);"), "Missing", "'Missing' : no matching overloaded function"),
        (with_head("#define CALL Missing(1)", "\nreturn CALL + 0;"), "CALL + 0", "'Missing'"),
        (with_head("#if 1"), "#if", "#if has no #endif"),
        (with_head("#error not today"), "#error", "not today"),
        (with_head("UNKNOWN_MACRO(x)"), "UNKNOWN", '"UNKNOWN_MACRO" is not a known macro'),
        (with_head('#include "lost/file.hlsl"'), "lost/", "[unreadable-file]"),
        (with_head("#pragma geometry grow"), "geometry", "geometry programs are not run [unsupported]"),
        (with_head("StructuredBuffer<float> _Data;", "return _Data[0];"), "Buffer", "only a script can fill"),
        (with_head('#include "test.shader"'), '"UnityCG.cginc"', "limit of 64"),
        (with_head(BOMB, "\nM30;"), "M30;", "limit of 2000000 tokens [limit]"),
        (with_head("#define F(x) x", "\n" + "F(" * 200 + ")" * 200), "F(F(", "limit of 128"),
        (shader('\nUsePass "Test/LOOP"'), "UsePass", "do they form a loop?"),
    ],
    ids=lambda value: value[:24] if not value.startswith("Shader") else "",
)
def test_a_fault_is_reported_at_its_line(urp, text, culprit, message):
    line = next(number for number, content in enumerate(text.split("\n"), 1) if culprit in content)
    [error] = refusal(urp, text).splitlines()
    assert f"test.shader:{line}: error" in error and message in error


def test_a_fault_in_an_include_names_that_file(urp):
    use(urp, "\n\nfloat broken() { return unknown; }", "part.hlsl")
    assert "part.hlsl:3: error: 'unknown'" in refusal(urp, with_head('#include "part.hlsl"', "return broken();"))


def test_includes_stay_inside_the_asset_root(urp):
    use(urp, "static float secret = 1;", "secret.hlsl")
    text = with_head('#include "../secret.hlsl"', "return secret;")
    assert "[outside-asset-root]" in refusal(urp, text, "--asset-root", "inside", name="inside/test.shader")


def test_a_property_must_have_its_declared_type(urp):
    text = shader(flat(1, 1, 1), properties='_Map ("", 2D) = "" {}')
    assert 'the shader declares "_Map" as a texture' in refusal(urp, text, properties={"_Map": 1})


def test_the_compiler_is_needed_only_for_shader_files(urp):
    env = {"PATH": "/nonexistent"}
    assert "install glslang-tools [missing-dependency]" in refusal(urp, shader(flat(1, 1, 1)), status=3, env=env)
    urp.run(urp.write(scene_with({})), "--no-render", env=env)


def test_translations_are_cached_by_content_and_checked(urp):
    tools = urp.folder / "tools"
    tools.mkdir()
    counter = tools / "glslangValidator"
    counter.write_text(f'#!/bin/sh\necho >> {tools}/runs\nPATH={os.environ["PATH"]} exec glslangValidator "$@"\n')
    counter.chmod(0o755)
    env = {"PATH": f"{tools}:{os.environ['PATH']}", "MESA_SHADER_CACHE_DIR": str(urp.folder / "cache")}

    def runs_after(text, name):
        refusal(urp, text, name=name, status=0, env=env)
        return len((tools / "runs").read_text())

    assert runs_after(shader(flat(1, 0, 0)), "a.shader") == 2
    assert runs_after("// moved\n" + shader(flat(1, 0, 0)), "b.shader") == 2
    assert runs_after(shader(flat(0, 1, 0)), "a.shader") == 3
    for entry in (urp.folder / "cache" / "urprender_hlsl").iterdir():
        entry.write_bytes(entry.read_bytes()[:-3])
    assert runs_after(shader(flat(0, 1, 0)), "a.shader") == 5


@pytest.mark.parametrize(
    "body, found",
    [
        ("return tex2D(_CameraDepthTexture, i.uv);", True),
        ("float4 unused = tex2D(_CameraDepthTexture, i.uv); return 1;", False),
    ],
)
def test_check_sees_what_is_really_sampled(urp, body, found):
    material = use(urp, with_head("sampler2D _CameraDepthTexture;", body), queue=3000)
    scene = scene_with(material, cameras=[camera()], pipeline="builtin")
    result = urp.run("check", urp.write(scene), status=None)
    assert ("[texture-not-requested]" in result.stdout + result.stderr) == found


def test_too_many_textures_in_glsl_name_the_limit(urp):
    names = [f"_T{n}" for n in range(33)]
    total = " + ".join(f"texture({name}, uv)" for name in names)
    source = f"uniform sampler2D {', '.join(names)}; vec4 frag() {{ return {total}; }}"
    error = urp.run(urp.write(scene_with({"fragment_source": source})), "-o", "out.png", status=2).stderr
    assert "limit of 32" in error and "[limit]" in error
