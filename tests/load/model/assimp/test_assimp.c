#include "support/unit.h"

#include "scene/animation.h"
#include "support/workbench.h"

#include <sys/stat.h>

static const uint8_t ONE_PIXEL_TGA[] = {0, 0, 3, [12] = 1, 0, 1, 0, 8, 0, 200};

static const char TRIANGLE_OBJ[] = "mtllib a.mtl\nusemtl Paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\n"
                                   "vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n";

static const Model *load(Workbench *bench, const char *name, const char *text) {
    return workbench_model(bench, workbench_write_text(bench, name, text));
}

static const Material *first_material(const Model *model) {
    return &model->materials.items[model->meshes.items->material];
}

static void obj_is_mirrored_and_stays_front_facing(void **state) {
    workbench_write_text(*state, "a.mtl", "newmtl Paint\nKd 1 0.5 0\nd 0.25\n");
    const Model *model = load(*state, "a.OBJ", TRIANGLE_OBJ);
    const Mesh *mesh = &model->meshes.items->mesh;
    for (uint32_t i = 0; i < 3; i++) {
        assert_floats(&mesh->positions[i], -mesh->uvs[0][i].x, mesh->uvs[0][i].y, 0);
        assert_floats(&mesh->normals[i], 0, 0, 1);
    }
    const Material *material = first_material(model);
    assert_string_equal(material->name, "Paint");
    assert_floats(&material->color, 1, srgb_to_linear(0.5f), 0, 0.25f);
    assert_int_equal(material->surface, SURFACE_TRANSPARENT);
}

static void derived_normals_blend_below_60_degrees_only(void **state) {
    // Three faces in a row: flat, then tilted by 45 degrees, then by a further 90.
    const Mesh *mesh = &load(*state, "a.obj",
                             "v 0 0 0\nv 0 0 1\nv 1 0 0\nv 1 0 1\nv 2 -1 0\nv 2 -1 1\nv 1 -2 0\n"
                             "v 1 -2 1\nf 1 2 4 3\nf 3 4 6 5\nf 5 6 8 7\n")
                            ->meshes.items->mesh;
    size_t at_gentle_fold = 0;
    size_t at_sharp_fold = 0;
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        at_gentle_fold += mesh->positions[i].x == -1 && mesh->positions[i].y == 0;
        at_sharp_fold += mesh->positions[i].x == -2;
    }
    assert_int_equal(at_gentle_fold, 2);
    assert_int_equal(at_sharp_fold, 4);
}

static void a_texture_is_found_beside_the_model_or_left_out_with_a_warning(void **state) {
    workbench_write(*state, "wood.tga", ONE_PIXEL_TGA, sizeof ONE_PIXEL_TGA);
    workbench_write_text(
        *state, "a.mtl",
        "newmtl Paint\nmap_Kd C:\\Users\\me\\wood.tga\nmap_Ke glow.png\nKe 1 1 1\n");
    const Material *material = first_material(load(*state, "a.obj", TRIANGLE_OBJ));
    assert_non_null(material->maps[MAP_BASE].image);
    assert_floats(&material->color, 1, 1, 1, 1);
    assert_floats(&material->emission, 0, 0, 0);
    workbench_expect(*state, DIAG_NOT_REPRODUCED, "\"glow.png\"");
}

static void a_missing_material_library_is_a_warning(void **state) {
    assert_non_null(load(*state, "b.obj", TRIANGLE_OBJ));
    workbench_expect(*state, DIAG_NOT_REPRODUCED, "\"a.mtl\" is missing");
}

static void the_asset_root_confines_what_assimp_reads(void **state) {
    Workbench *bench = *state;
    bench->assets.files.root = arena_printf(&bench->arena, "%s/inner", bench->folder);
    assert_int_equal(mkdir(bench->assets.files.root, 0700), 0);
    workbench_write_text(bench, "outer.mtl", "newmtl Paint\n");
    assert_null(
        load(bench, "inner/a.obj", "mtllib ../outer.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
    workbench_expect(bench, DIAG_OUTSIDE_ASSET_ROOT, "outer.mtl");

    workbench_write(bench, "outer.tga", ONE_PIXEL_TGA, sizeof ONE_PIXEL_TGA);
    workbench_write_text(bench, "inner/a.mtl", "newmtl Paint\nmap_Kd ../outer.tga\n");
    assert_null(load(bench, "inner/b.obj", TRIANGLE_OBJ));
    workbench_expect(bench, DIAG_OUTSIDE_ASSET_ROOT, "outer.tga");
}

static void a_ply_without_faces_is_a_coloured_point_cloud(void **state) {
    const Model *model =
        load(*state, "a.ply",
             "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n"
             "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n"
             "end_header\n1 2 3 255 51 0\n4 5 6 0 0 0\n");
    const Mesh *mesh = &model->meshes.items->mesh;
    assert_true(mesh->topology == TOPOLOGY_POINTS && mesh->index_count == 2 && !mesh->normals);
    assert_floats(mesh->positions, -1, 2, 3, -4, 5, 6);
    assert_floats(mesh->colors, 1, srgb_to_linear(0.2f), 0, 1);
    assert_floats(&first_material(model)->color, 1, 1, 1, 1);
}

// In decimetres with Z up. The node is at (10, 0, 0) and pivots about a point 2 above that. Its
// clip lifts it by 30 in one second.
static const char PIVOTED_FBX[] =
    "; FBX 7.4.0 project file\nFBXHeaderExtension: {\n FBXVersion: 7400\n}\n"
    "GlobalSettings: {\n Properties70: {\n"
    "  P: 'UpAxis', 'int', 'Integer', '',2\n  P: 'FrontAxis', 'int', 'Integer', '',1\n"
    "  P: 'FrontAxisSign', 'int', 'Integer', '',-1\n  P: 'CoordAxis', 'int', 'Integer', '',0\n"
    "  P: 'UnitScaleFactor', 'double', 'Number', '',10\n }\n}\n"
    "Objects: {\n Geometry: 1, 'Geometry::', 'Mesh' {\n"
    "  Vertices: *9 {\n a: 0,0,0,1,0,0,0,0,5\n }\n  PolygonVertexIndex: *3 {\n a: 0,1,-3\n }\n }\n"
    " Model: 2, 'Model::Door', 'Mesh' {\n  Version: 232\n  Properties70: {\n"
    "   P: 'Lcl Translation', 'Lcl Translation', '', 'A',10,0,0\n"
    "   P: 'RotationPivot', 'Vector3D', 'Vector', '',0,0,2\n"
    "   P: 'ScalingPivot', 'Vector3D', 'Vector', '',0,0,2\n  }\n }\n"
    " AnimationStack: 3, 'AnimStack::Lift', '' {\n }\n AnimationLayer: 4, 'AnimLayer::', '' {\n }\n"
    " AnimationCurveNode: 5, 'AnimCurveNode::T', '' {\n }\n"
    " AnimationCurve: 6, 'AnimCurve::', '' {\n  KeyTime: *2 {\n a: 0,46186158000\n }\n"
    "  KeyValueFloat: *2 {\n a: 0,30\n }\n }\n}\n"
    "Connections: {\n C: 'OO',2,0\n C: 'OO',1,2\n C: 'OO',4,3\n C: 'OO',5,4\n"
    " C: 'OP',5,2, 'Lcl Translation'\n C: 'OP',6,5, 'd|Z'\n}\n";

static void fbx_is_in_metres_with_y_up_and_nodes_at_their_pivots(void **state) {
    Workbench *bench = *state;
    const Model *model = load(bench, "a.fbx", PIVOTED_FBX);
    assert_float_equal(model->unit_scale, 0.1, 1e-7);
    assert_int_equal(model->nodes.count, 2);
    const ModelNode *door = model_find_node(model, "Door");
    assert_floats(&door->local.position, -1, 0.2f, 0);
    assert_floats(&door->meshes[0]->mesh.bounds, -0.1f, 0, -0.2f, 0, 0, 0.3f);
    const Bounds placed = bounds_transform(door->meshes[0]->mesh.bounds, door->rest);
    assert_floats(&placed, -1.1f, 0, 0, -1, 0.5f, 0);

    assert_string_equal(model->clips.items->name, "Lift");
    ModelState halfway;
    assert_true(model_state_at(&halfway, model, model->clips.items, 0.5f, &bench->arena));
    assert_float_equal(halfway.matrices[door->index].m31, 0.2 + 1.5, 1e-5);
}

static void what_cannot_be_read_is_an_error_that_names_the_file(void **state) {
    assert_null(load(*state, "a.fbx", "this is not a model"));
    workbench_expect(*state, DIAG_INVALID_ASSET, "a.fbx");
    assert_null(load(*state, "b.obj", "v 0 0 0\nv 1 0 0\nv 0 nan 0\nf 1 2 3\n"));
    workbench_expect(*state, DIAG_INVALID_ASSET, "b.obj\" holds numbers that are not finite");
    assert_null(load(*state, "c.blend", "BLENDER"));
    workbench_expect(*state, DIAG_UNSUPPORTED, "c.blend");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(obj_is_mirrored_and_stays_front_facing),
        WORKBENCH_TEST(derived_normals_blend_below_60_degrees_only),
        WORKBENCH_TEST(a_texture_is_found_beside_the_model_or_left_out_with_a_warning),
        WORKBENCH_TEST(a_missing_material_library_is_a_warning),
        WORKBENCH_TEST(the_asset_root_confines_what_assimp_reads),
        WORKBENCH_TEST(a_ply_without_faces_is_a_coloured_point_cloud),
        WORKBENCH_TEST(fbx_is_in_metres_with_y_up_and_nodes_at_their_pivots),
        WORKBENCH_TEST(what_cannot_be_read_is_an_error_that_names_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
