"""Small ShaderLab files, and scenes that show what they compute."""

import numpy as np

from support.program import to_byte
from support.staging import camera, close, quad, stage

URP = "Packages/com.unity.render-pipelines.universal/ShaderLibrary"

PROGRAM = """{language}PROGRAM
#pragma vertex vert
#pragma fragment frag
{head}
struct Corner {{ float4 p : POSITION; float3 n : NORMAL; float2 uv : TEXCOORD0; }};
struct Pixel {{ float4 pos : SV_POSITION; float3 world : TEXCOORD0; float3 n : TEXCOORD1; float2 uv : TEXCOORD2; }};
Pixel vert(Corner v) {{
    Pixel o;
    {move}
    o.world = mul(unity_ObjectToWorld, v.p).xyz;
    o.pos = mul(UNITY_MATRIX_VP, float4(o.world, 1));
    o.n = mul((float3x3)unity_ObjectToWorld, v.n);
    o.uv = v.uv;
    return o;
}}
float4 frag(Pixel i) : SV_Target {{ {body} }}
END{language}"""


def program(body, head="", move="", urp=False):
    """A program whose fragment function has this body. `move` may change the vertex `v`."""
    include = f'#include "{URP}/Lighting.hlsl"\n' if urp else '#include "UnityCG.cginc"\n'
    return PROGRAM.format(language="HLSL" if urp else "CG", head=include + head, body=body, move=move)


def a_pass(body, state="", mode=None, **parts):
    tags = f'Tags {{ "LightMode" = "{mode}" }}' if mode else ""
    return f"Pass {{ {tags} {state}\n{program(body, **parts)}\n}}"


def flat(*rgba, **parts):
    return a_pass(f"return float4({', '.join(map(str, (*rgba, 1)[:4]))});", **parts)


def shader(*passes, properties="", tags="", after="", name="Test"):
    body = "\n".join(passes)
    return f'Shader "{name}" {{ Properties {{ {properties} }} SubShader {{ Tags {{ {tags} }}\n{body}\n}} {after} }}'


def use(urp, text, name="test.shader", **keys):
    """Writes a shader, and returns a material that has it."""
    path = urp.folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return {"shader_file": name, **keys}


def by_column(expressions):
    """A fragment body that gives column n of the picture the nth expression."""
    tests = "".join(f"if (column == {n}) color = {expression}; " for n, expression in enumerate(expressions))
    return f"int column = i.pos.x; float3 color = 0; {tests} return float4(color, 1);"


def wall(material, columns, **keys):
    """One row of pixels, filled by a quad 4 m ahead."""
    view = camera(projection="orthographic", size=0.001, near=1, far=11)
    return {**stage([quad(material, 4, size=4)], [view], width=columns, height=1), **keys}


def check_columns(urp, material, cases, *args, **keys):
    """`cases` maps each column's expression to its linear value."""
    row = urp.render(wall(material, len(cases), **keys), *args)[0]
    wrong = {
        expression: (tuple(pixel), np.round(to_byte(value)))
        for (expression, value), pixel in zip(cases.items(), row)
        if not close(pixel, to_byte(value), 1)
    }
    assert not wrong, wrong


def swatches(urp, *stacks, background=(0, 0, 0), **keys):
    """A pixel for each material, or for each list of them from the back to the front."""
    objects = [
        quad(material, 5 - depth, x=x - (len(stacks) - 1) / 2)
        for x, stack in enumerate(stacks)
        for depth, material in enumerate(stack if isinstance(stack, list) else [stack])
    ]
    view = camera(background=background, projection="orthographic", size=0.5)
    scene = {**stage(objects, [view], width=len(stacks), height=1), **keys}
    return [tuple(pixel) for pixel in urp.render(scene)[0]]
