// One context loads a scene again after its shader's files have changed.
#include "support/unit.h"

#include "support/workbench.h"
#include "urprender/urprender.h"

#include <stdio.h>

static const char shader[] =
    "Shader 'Kept' { SubShader { Pass { CGPROGRAM\n"
    "#pragma vertex vert\n#pragma fragment frag\n"
    "#pragma shader_feature HALVED\n"
    "#include 'UnityCG.cginc'\n#include 'outer.cginc'\n"
    "float4 vert(float4 p : POSITION) : SV_POSITION { return UnityObjectToClipPos(p); }\n"
    "float4 frag() : SV_Target {\n"
    "#ifdef HALVED\n return RED / 2;\n#else\n return RED;\n#endif\n}\n"
    "ENDCG } } }\n";

static const char scene[] = "{'width': 1, 'height': 1, 'color_space': 'gamma', 'cameras': [{}], "
                            "'objects': [{'mesh': 'quad',"
                            " 'position': [0, 0, 1], 'material': {'shader_file': 'kept.shader'}}]}";

// -1 when the scene does not load.
static int red_of(UrpContext *context, const char *path, const char *override) {
    UrpScene *loaded = NULL;
    if (urp_scene_load(context, path, (const char *[]){override, NULL}, &loaded) != URP_OK) {
        return -1;
    }
    UrpFrame *frame = urp_frame_create(context, 0);
    assert_int_equal(urp_frame_plan(frame, loaded, 0), URP_OK);
    assert_int_equal(urp_frame_render(frame), URP_OK);
    const int red = *(const uint8_t *)urp_frame_color(frame)->data;
    urp_frame_destroy(frame);
    urp_scene_destroy(loaded);
    return red;
}

static void a_program_is_reused_only_while_all_that_made_it_is_the_same(void **state) {
    workbench_write_text(*state, "kept.shader", shader);
    workbench_write_text(*state, "outer.cginc", "#include 'inner.cginc'\n");
    const char *inner = workbench_write_text(*state, "inner.cginc", "#define RED 0.8\n");
    const char *path = workbench_write_text(*state, "scene.json", scene);
    UrpContext *context = urp_context_create(URP_BACKEND_AUTO, 1);
    assert_int_equal(red_of(context, path, NULL), 204);
    assert_int_equal(red_of(context, path, "objects[0].material.keywords=[\"HALVED\"]"), 102);
    assert_int_equal(red_of(context, path, NULL), 204);
    workbench_write_text(*state, "inner.cginc", "#define RED 0.2\n");
    assert_int_equal(red_of(context, path, NULL), 51);
    assert_int_equal(remove(inner), 0);
    assert_int_equal(red_of(context, path, NULL), -1);
    urp_context_destroy(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(a_program_is_reused_only_while_all_that_made_it_is_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
