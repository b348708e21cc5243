// The effects that filters/ runs on the CPU: each reads its targets back, and uploads its result.
#include "filters/bloom.h"
#include "filters/depth_of_field.h"
#include "filters/fxaa.h"
#include "filters/multi_scale_occlusion.h"
#include "filters/resample.h"
#include "filters/smaa.h"
#include "gl/frame/resources.h"
#include "gl/passes/effect.h"
#include "plan/eye.h"

// All that one filter holds. Its threads end with it, so that a host program may fork.
typedef struct Workspace {
    ThreadPool pool;
    Bitmap source, dest;
    FloatPlane depth;
} Workspace;

static bool run_filter(const Effect *effect, bool (*filter)(const Effect *, Workspace *)) {
    if (effect->device->precompiler.rehearsing) {
        return true;
    }
    Workspace work = {.pool.size = effect->device->thread_count};
    const bool ran = filter(effect, &work);
    thread_pool_stop(&work.pool);
    bitmap_free(&work.source);
    bitmap_free(&work.dest);
    plane_free(&work.depth);
    return ran;
}

// GL converts the storages that have no format of their own.
static BitmapFormat format_of(const Device *device, Target target) {
    const Storage storage = target.storage;
    if (target_encodes_srgb(device, target)) {
        return BITMAP_SRGB;
    }
    if (storage == STORAGE_SRGBA8 || storage == STORAGE_RGBA8) {
        return BITMAP_BYTE;
    }
    return storage == STORAGE_RGBA16F ? BITMAP_HALF : BITMAP_FLOAT;
}

static GLenum type_of(const Bitmap *bitmap) {
    static const GLenum types[] = {[BITMAP_BYTE] = GL_UNSIGNED_BYTE,
                                   [BITMAP_SRGB] = GL_UNSIGNED_BYTE,
                                   [BITMAP_HALF] = GL_HALF_FLOAT,
                                   [BITMAP_FLOAT] = GL_FLOAT,
                                   [BITMAP_TEXELS] = GL_FLOAT};
    return types[bitmap->format];
}

static bool bitmap_like(const Effect *effect, Target target, Bitmap *bitmap) {
    return bitmap_create(bitmap, format_of(effect->device, target), target.width, target.height);
}

static bool download_source(const Effect *effect, Workspace *work) {
    return bitmap_like(effect, effect->source, &work->source) &&
           target_download(effect->device, effect->source, type_of(&work->source),
                           work->source.data);
}

// `empty` is the depth where nothing was drawn.
static bool download_eye_depth(const Effect *effect, const Eye *eye, float empty, Workspace *work) {
    Target depth;
    if (!view_texture(effect->frame, VIEW_DEPTH, &depth) ||
        !plane_create(&work->depth, depth.width, depth.height) ||
        !target_download(effect->device, depth, GL_FLOAT, work->depth.values)) {
        return false;
    }
    const DepthEncoding encoding = {eye->near, eye->far, eye->orthographic, eye_depth_remap(eye)};
    plane_to_eye_depth(&work->depth, &encoding, empty);
    return true;
}

// `picture` has the format of the effect's destination.
static bool upload_result(const Effect *effect, const Bitmap *picture) {
    Target single = effect->dest;
    if (effect->dest.samples && !effect_scratch(effect, single.storage, 1, &single)) {
        return false;
    }
    target_upload(effect->device, single, GL_RGBA, type_of(picture), picture->data);
    return !effect->dest.samples || effect_copy(effect, single);
}

static bool depth_of_field(const Effect *effect, Workspace *work) {
    const float full_frame_height = 24; // millimetres
    const View *view = effect->frame->view;
    const PhysicalLens *physical = &view->camera->physical;
    const Focusing focusing = {&effect->settings->depth_of_field,
                               physical->enabled ? physical->sensor_size.y : full_frame_height,
                               &work->source, &work->depth};
    const bool in_place = effect->source.storage == effect->dest.storage;
    const Bitmap *result = in_place ? &work->source : &work->dest;
    return download_source(effect, work) &&
           download_eye_depth(effect, &view->eye, view->eye.far, work) &&
           (in_place || bitmap_like(effect, effect->dest, &work->dest)) &&
           blur_out_of_focus(&work->pool, &focusing, result) && upload_result(effect, result);
}

bool effect_depth_of_field(const Effect *effect) {
    return run_filter(effect, depth_of_field);
}

static bool blur_bloom(const Effect *effect, Workspace *work) {
    Frame *frame = effect->frame;
    const bool exposed = effect->settings->enabled[EFFECT_AUTO_EXPOSURE];
    const BloomSource source = {&work->source, exposed ? frame->exposure : 1,
                                frame->view->stack->hdr};
    if (!download_source(effect, work) ||
        !bloom_glow(&work->pool, &effect->settings->bloom, source, &work->dest)) {
        return false;
    }
    Target *glow = &frame->textures[VIEW_BLOOM];
    *glow = target_shape(STORAGE_RGBA16F, work->dest.width, work->dest.height);
    if (!target_acquire(effect->device, glow)) {
        return false;
    }
    target_upload(effect->device, *glow, GL_RGBA, type_of(&work->dest), work->dest.data);
    return true;
}

bool effect_blur_bloom(const Effect *effect) {
    if (effect->device->precompiler.rehearsing) {
        Target *glow = &effect->frame->textures[VIEW_BLOOM];
        *glow = target_shape(STORAGE_RGBA16F, effect->source.width, effect->source.height);
        return target_acquire(effect->device, glow);
    }
    return run_filter(effect, blur_bloom);
}

static bool smooth_by_fxaa(const Effect *effect, Workspace *work) {
    const FxaaMode mode = effect->settings->fxaa.mode;
    const ColorSpace space = effect->frame->scene->color_space;
    if (!download_source(effect, work) || !bitmap_like(effect, effect->dest, &work->dest)) {
        return false;
    }
    const bool smoothed = mode == FXAA_CONSOLE
                              ? fxaa_console(&work->pool, space, &work->source, &work->dest)
                              : fxaa_quality(&work->pool, mode, space, &work->source, &work->dest);
    return smoothed && upload_result(effect, &work->dest);
}

bool effect_fxaa(const Effect *effect) {
    return run_filter(effect, smooth_by_fxaa);
}

static bool smooth_by_smaa(const Effect *effect, Workspace *work) {
    return download_source(effect, work) && bitmap_like(effect, effect->dest, &work->dest) &&
           smaa(&work->pool, effect->settings->smaa, effect->frame->scene->color_space,
                &work->source, &work->dest) &&
           upload_result(effect, &work->dest);
}

bool effect_smaa(const Effect *effect) {
    return run_filter(effect, smooth_by_smaa);
}

static bool occlude(const Effect *effect, Workspace *work) {
    const float sky = 1e5f; // in far planes
    // As in Unity, an orthographic camera's depth is read as if it were in perspective.
    Eye eye = effect->frame->view->eye;
    eye.orthographic = false;
    eye.near = fmaxf(eye.near, 1e-5f);
    eye.far = fmaxf(eye.far, 2 * eye.near);
    const OccludedView view = {&work->depth, eye.far, fabsf(1 / eye.projection.m00)};
    return download_eye_depth(effect, &eye, sky * eye.far, work) &&
           bitmap_like(effect, effect->dest, &work->dest) &&
           multi_scale_occlusion(&work->pool, &effect->settings->ambient_occlusion, &view,
                                 &work->dest) &&
           upload_result(effect, &work->dest);
}

bool effect_multi_scale_occlusion(const Effect *effect) {
    return run_filter(effect, occlude);
}

static bool blur_pyramid(const Effect *effect, Workspace *work) {
    return download_source(effect, work) && bitmap_like(effect, effect->dest, &work->dest) &&
           gaussian_pyramid(&work->pool, &work->source, &work->dest) &&
           upload_result(effect, &work->dest);
}

bool effect_blur_pyramid(const Effect *effect) {
    return run_filter(effect, blur_pyramid);
}
