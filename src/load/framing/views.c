#include "load/framing/views.h"

#include "load/format/read_scene.h"
#include "load/framing/outline.h"
#include "load/framing/view_list.h"
#include "load/framing/view_setup.h"
#include "load/json/build.h"
#include "scene/transform.h"

// More views than this are fitted by a sphere, or for a turntable by this many.
enum { MAX_FITTED_VIEWS = 72 };
// Degrees of azimuth from the camera to the key light, as in the default view.
static const float KEY_LIGHT_OFFSET = 45;

typedef struct Viewer {
    Document *document;
    const ViewOptions *options;
    Assets *assets;
    bool is_bare;
    bool places_camera;
    cJSON *camera; // the framed one; or NULL
    cJSON *key;    // a bare model's light; or NULL
    Scene scene;
    Framed framed;
    ViewList views;
    Arena arena;
} Viewer;

static bool has_many_views(const ViewOptions *options) {
    return options->turntable > 0 || options->view_count > 0 || options->views_file;
}

static bool replaces_camera(const ViewOptions *options) {
    return options->has_view || options->focus || options->up != UP_UNCHANGED ||
           options->orthographic || has_many_views(options);
}

static bool changes_scene(const ViewOptions *options) {
    return replaces_camera(options) || options->hdri || options->ground || options->has_time ||
           options->clip || options->variant;
}

// Whether --set has said where the camera or light is.
static bool is_placed_by_user(const Document *document, const cJSON *entry) {
    static const char *const keys[] = {"position", "rotation", "look_at", "parent", "keyframes"};
    bool placed = false;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        placed |= is_overridden(document, entry, keys[i]);
    }
    return placed;
}

static bool read_again(Viewer *viewer) {
    viewer->scene = (Scene){0};
    return !viewer->document->arena.exhausted &&
           read_scene(viewer->document, viewer->assets, &viewer->arena, &viewer->scene);
}

static void put_number(Viewer *viewer, cJSON *entry, const char *key, float value) {
    if (!is_overridden(viewer->document, entry, key)) {
        json_add_number(viewer->document, entry, key, value);
    }
}

static void put_word(Viewer *viewer, cJSON *entry, const char *key, const char *word) {
    if (entry && !is_overridden(viewer->document, entry, key)) {
        json_add_string(viewer->document, entry, key, word);
    }
}

static const Camera *framed_camera(const Viewer *viewer) {
    size_t index = 0;
    const cJSON *cameras = cJSON_GetObjectItemCaseSensitive(viewer->document->root, "cameras");
    for (const cJSON *entry = cameras->child; entry != viewer->camera; entry = entry->next) {
        index++;
    }
    return &viewer->scene.cameras.items[index];
}

// Without a view among the options, a lens from --set zooms the usual view.
static ShotLens choose_lens(const Viewer *viewer) {
    const Camera *camera = framed_camera(viewer);
    const float aspect = (float)viewer->scene.width / (float)viewer->scene.height;
    if (!replaces_camera(viewer->options)) {
        return (ShotLens){FRAMING_FOV, aspect, false};
    }
    return (ShotLens){camera->fov, aspect, camera->projection == PROJECTION_ORTHOGRAPHIC};
}

static Orbit fit_views(const Viewer *viewer, ShotLens lens) {
    vec3s angles[MAX_FITTED_VIEWS];
    const size_t total = viewer->views.count;
    size_t count = total < MAX_FITTED_VIEWS ? total : MAX_FITTED_VIEWS;
    // A sample's first views stay the same however many follow.
    if (viewer->options->view_count > 0 || (viewer->options->views_file && total > count)) {
        count = 0;
    }
    for (size_t i = 0; i < count; i++) {
        const ListedView *view = &viewer->views.items[i * total / count];
        angles[i] = view_angles(view->azimuth, view->elevation);
    }
    return fit_orbit(viewer->framed, lens, angles, count);
}

static Shot shot_of(const ListedView *view, Orbit orbit) {
    if (!view->has_position) {
        const vec3s angles = view_angles(view->azimuth, view->elevation);
        const vec3s back = glms_quat_rotatev(quaternion_from_euler(angles), VEC3(0, 0, -1));
        const float distance = view->distance > 0 ? view->distance : orbit.distance;
        return shot_from(orbit, glms_vec3_muladds(back, distance, orbit.center), angles);
    }
    const vec3s gaze =
        glms_vec3_sub(view->has_look_at ? view->look_at : orbit.center, view->position);
    const vec3s looking =
        VEC3(glm_deg(atan2f(-gaze.y, hypotf(gaze.x, gaze.z))), glm_deg(atan2f(gaze.x, gaze.z)), 0);
    return shot_from(orbit, view->position, view->has_rotation ? view->rotation : looking);
}

static cJSON *add_keyframe(Viewer *viewer, cJSON *entry, size_t frame) {
    cJSON *key =
        json_add_object(viewer->document, json_list_at(viewer->document, entry, "keyframes"), NULL);
    json_add_number(viewer->document, key, "time", (float)((double)frame / viewer->scene.fps));
    return key;
}

static void write_shot(Document *document, cJSON *entry, Shot shot) {
    json_add_floats(document, entry, "position", shot.position.raw, 3);
    json_add_floats(document, entry, "rotation", shot.angles.raw, 3);
}

// Gives the first shot, with clip planes that suit them all.
static Shot add_keyframes(Viewer *viewer, ShotLens lens) {
    const Orbit orbit = fit_views(viewer, lens);
    Shot first = shot_of(viewer->views.items, orbit);
    for (size_t i = 0; i < viewer->views.count; i++) {
        const Shot shot = shot_of(&viewer->views.items[i], orbit);
        write_shot(viewer->document, add_keyframe(viewer, viewer->camera, i), shot);
        first.near = fminf(first.near, shot.near);
        first.far = fmaxf(first.far, shot.far);
    }
    return first;
}

static Shot place_camera(Viewer *viewer) {
    const ShotLens lens = choose_lens(viewer);
    const ListedView *view = viewer->views.items;
    const Shot shot =
        has_many_views(viewer->options)
            ? add_keyframes(viewer, lens)
            : fit_shot(viewer->framed, lens, view_angles(view->azimuth, view->elevation));
    write_shot(viewer->document, viewer->camera, shot);
    put_number(viewer, viewer->camera, "near", shot.near);
    // What is around the subject shows too.
    const bool has_surroundings = !viewer->is_bare || viewer->options->focus;
    put_number(viewer, viewer->camera, "far",
               has_surroundings ? fmaxf(shot.far * 16, 1000) : shot.far);
    if (lens.orthographic) {
        put_number(viewer, viewer->camera, "size", shot.size);
    }
    return shot;
}

// It stays over the camera's shoulder, so that a turntable looks as if the model turned. A list of
// views is lit alike in all of them.
static void place_key_light(Viewer *viewer, vec3s angles) {
    const ViewOptions *options = viewer->options;
    const ListedView *first = viewer->views.items;
    if (options->has_view) {
        const float pitch = first->elevation < 0 ? first->elevation / 2 - 20 : angles.x;
        angles = view_angles(first->azimuth - KEY_LIGHT_OFFSET, pitch);
    }
    angles.x = options->ground && angles.x > 0 ? GROUND_LIGHT_ELEVATION : angles.x;
    json_add_floats(viewer->document, viewer->key, "rotation", angles.raw, 3);
    const size_t last = (size_t)options->turntable;
    for (size_t frame = 0; last > 0 && frame <= last; frame += last) {
        const vec3s turned = VEC3(angles.x, angles.y - (frame ? 360.0f : 0), 0);
        json_add_floats(viewer->document, add_keyframe(viewer, viewer->key, frame), "rotation",
                        turned.raw, 3);
    }
}

static void use_hdri(Viewer *viewer) {
    set_up_hdri(viewer->document, viewer->options->hdri);
    if (viewer->is_bare) {
        const cJSON *cameras = cJSON_GetObjectItemCaseSensitive(viewer->document->root, "cameras");
        for (cJSON *camera = cameras->child; camera; camera = camera->next) {
            put_word(viewer, camera, "clear", "skybox");
        }
    } else {
        put_word(viewer, viewer->camera, "clear", "skybox");
    }
    // The panorama takes the key light's place, but a shadow needs a light.
    if (viewer->key) {
        put_number(viewer, viewer->key, "intensity",
                   viewer->options->ground ? GROUND_LIGHT_INTENSITY : 0);
    }
}

static bool choose_camera(Viewer *viewer) {
    Document *document = viewer->document;
    const ViewOptions *options = viewer->options;
    viewer->camera = viewer->is_bare ? find_entry(document, "cameras", FRAMING_CAMERA) : NULL;
    const bool is_placed = is_placed_by_user(document, viewer->camera);
    viewer->places_camera = replaces_camera(options) || (viewer->camera && !is_placed);
    if (!replaces_camera(options)) {
        return true;
    }
    if (is_placed) {
        return diagnose(viewer->assets->files.diagnostics, DIAG_USAGE, (Location){.file = "--set"},
                        "the camera is placed both by --set and by a view; use one of the two");
    }
    viewer->camera =
        take_over_screen(document, &viewer->scene, viewer->camera, options->focus != NULL);
    if (options->orthographic) {
        json_add_string(document, viewer->camera, "projection", "orthographic");
    }
    return viewer->camera != NULL;
}

// All that changes where things are, so that the framing can follow it.
static bool set_up(Viewer *viewer) {
    Document *document = viewer->document;
    const ViewOptions *options = viewer->options;
    const Files *files = &viewer->assets->files;
    if (!read_again(viewer) ||
        !set_up_models(document, &viewer->scene, options, files->diagnostics) ||
        (options->views_file &&
         !view_list_read(&viewer->views, files, options->views_file, &viewer->arena))) {
        return false;
    }
    set_up_axis(document, &viewer->scene, options->up, viewer->is_bare);
    viewer->key = viewer->is_bare ? find_key_light(document) : NULL;
    if (!choose_camera(viewer)) {
        return false;
    }
    if (options->hdri) {
        use_hdri(viewer);
    }
    if (has_many_views(options)) {
        const int32_t count = max_int(options->turntable, options->view_count);
        json_add_number(document, document->root, "frames",
                        options->views_file ? (double)viewer->views.count : count);
    }
    return true;
}

static bool measure(Viewer *viewer) {
    const ViewOptions *options = viewer->options;
    Diagnostics *diagnostics = viewer->assets->files.diagnostics;
    if (!read_again(viewer)) {
        return false;
    }
    const Subject subject = {options->focus,
                             viewer->camera ? framed_camera(viewer)->culling_mask : ~0U,
                             viewer->is_bare};
    if (!outline_scene(&viewer->framed, &viewer->scene, subject, &viewer->arena, diagnostics)) {
        return false;
    }
    return viewer->framed.count > 0 || !options->focus ||
           diagnose(diagnostics, DIAG_INVALID_VALUE, (Location){.file = "--focus"},
                    "\"%s\" is inactive or has no mesh; name something that is drawn",
                    options->focus);
}

static bool apply(Viewer *viewer) {
    const ViewOptions *options = viewer->options;
    if (!set_up(viewer)) {
        return false;
    }
    if (!viewer->places_camera && !options->ground) {
        return true;
    }
    if (!measure(viewer)) {
        return false;
    }
    const ViewAngles usual = framing_angles(viewer->framed);
    if (!options->views_file &&
        !view_list_make(&viewer->views, options, usual.camera, &viewer->arena)) {
        return false;
    }
    const Bounds bounds = viewer->framed.bounds;
    // A camera that is not framed is taken to be near the subject.
    const float reach = viewer->places_camera ? place_camera(viewer).far / 4
                                              : 4 * glms_vec3_distance(bounds.min, bounds.max);
    if (viewer->key && !is_placed_by_user(viewer->document, viewer->key)) {
        place_key_light(viewer, usual.light);
    }
    if (options->ground && viewer->framed.count > 0) {
        set_up_ground(viewer->document, &viewer->scene, bounds, reach);
    }
    return true;
}

bool views_apply(Document *document, const ViewOptions *options, bool is_bare_model,
                 Assets *assets) {
    const bool has_moved = is_bare_model && is_overridden(document, document->root, "objects");
    if (!changes_scene(options) && !has_moved) {
        return true;
    }
    Viewer viewer = {
        .document = document, .options = options, .assets = assets, .is_bare = is_bare_model};
    const bool applied = apply(&viewer);
    document->arena.exhausted |= viewer.arena.exhausted;
    arena_free(&viewer.arena);
    return applied && !document->arena.exhausted;
}
