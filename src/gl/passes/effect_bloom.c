// Bloom's glow: what is above a threshold, blurred down a pyramid and summed back up it.
//
// Unity filters while it enlarges a level, which costs taps for each pixel of the larger. Here each
// level is blurred once at its own size, by as much as all its enlargements would blur it.
#include "base/invariant.h"
#include "gl/frame/resources.h"
#include "gl/passes/effect.h"

enum { MAX_BLOOM_LEVELS = 16 };

// A separable filter with the weights of a row of Pascal's triangle.
typedef struct Kernel {
    int32_t across, up; // taps; none when zeroed
    float spacing;      // texels between them
    float weight;       // of the whole
    int32_t trimmed;    // weights that are left off each end of the row
} Kernel;

typedef struct Pyramid {
    int32_t count;
    int32_t width, height; // of the first level
    bool round_up;         // when halving
    Storage storage;
    Kernel prefilter[2], shrink[2];
    bool gaussian;                  // shrinks across and then blurs up, in place of `shrink`
    float fine_share, coarse_share; // of a level, and of the sum of those after it
    // Variances in square texels: of the blur of a level, and of enlarging one.
    float own_blur, enlarging_blur;
    bool blurs_last_enlarging; // to the picture's size
} Pyramid;

static Kernel one_tap(float weight) {
    return (Kernel){1, 1, 0, weight, 0};
}

// Four taps, `offset` texels out along the diagonals.
static Kernel box(float offset, float weight) {
    return (Kernel){2, 2, 2 * offset, weight, 0};
}

// For taps about a texel's centre, where one at an offset x of up to 1 has the variance x, and one
// between 1 and 2 has 3x - 2.
// `compound` asks for the rounder shape of several blurs in a row.
static Kernel kernel_of_variance(float variance, float weight, bool compound) {
    if (compound && variance > 1) {
        return (Kernel){4, 4, (2 * variance + 1) / 3, weight, 0};
    }
    if (variance <= 0.5f) {
        return variance > 0 ? box(variance, weight) : one_tap(weight);
    }
    return (Kernel){3, 3, (2 * variance + 2) / 3, weight, 0};
}

// The 13-tap filter of Jimenez, "Next Generation Post Processing in Call of Duty: Advanced Warfare"
// (2014). When it halves a picture, these five taps have the same weights.
static void set_thirteen_taps(Kernel kernels[2]) {
    kernels[0] = box(0.75f, 0.5f);
    kernels[1] = one_tap(0.5f);
}

static int32_t level_count(float wanted, int32_t most) {
    return (int32_t)glm_clamp(floorf(wanted), 1, (float)max_int(most, 1));
}

static Pyramid scattering_pyramid(const Bloom *bloom) {
    const float scatter = glm_lerp(0.05f, 0.95f, bloom->scatter);
    return (Pyramid){
        .storage = STORAGE_RGBA16F, .fine_share = 1 - scatter, .coarse_share = scatter};
}

static Pyramid simple_pyramid(const Bloom *bloom, Target picture) {
    enum { MOST_LEVELS = 7, LEAST_HEIGHT = 8 };
    Pyramid pyramid = scattering_pyramid(bloom);
    pyramid.round_up = true;
    pyramid.width = (picture.width + 1) / 2;
    pyramid.height = (picture.height + 1) / 2;
    pyramid.count = 1;
    for (int32_t height = pyramid.height; pyramid.count < MOST_LEVELS && height > LEAST_HEIGHT;
         height = (height + 1) / 2) {
        pyramid.count++;
    }
    pyramid.prefilter[0] = box(0.75f, 1);
    pyramid.shrink[0] = box(1.5f, 0.5f);
    pyramid.shrink[1] = box(0.6f, 0.5f);
    pyramid.own_blur = 0.5f;
    pyramid.enlarging_blur = 0.36f;
    return pyramid;
}

static Pyramid urp_pyramid(const Bloom *bloom, Target picture) {
    const float bicubic_less_bilinear = 1.0f / 6;
    Pyramid pyramid = scattering_pyramid(bloom);
    pyramid.width = max_int(picture.width / bloom->downscale, 1);
    pyramid.height = max_int(picture.height / bloom->downscale, 1);
    const float levels = log2f((float)max_int(pyramid.width, pyramid.height)) - 1;
    pyramid.count = level_count(levels - (float)bloom->skip_iterations, bloom->max_iterations);
    pyramid.gaussian = true;
    pyramid.prefilter[0] = one_tap(1);
    if (bloom->high_quality) {
        set_thirteen_taps(pyramid.prefilter);
        pyramid.enlarging_blur = bicubic_less_bilinear;
        pyramid.blurs_last_enlarging = true;
    }
    return pyramid;
}

static Pyramid post_processing_pyramid(const Bloom *bloom, Target picture, bool hdr) {
    const float most_diffusion = 10;
    const float ratio = bloom->anamorphic_ratio;
    Pyramid pyramid = {
        .width = max_int((int32_t)((float)picture.width / (2 + fminf(ratio, 0))), 1),
        .height = max_int((int32_t)((float)picture.height / (2 - fmaxf(ratio, 0))), 1),
        .storage = hdr ? STORAGE_RGBA16F : STORAGE_SRGBA8, // so without HDR the sums clip
        .fine_share = 1,
        .coarse_share = 1,
        .blurs_last_enlarging = true,
    };
    const float levels =
        log2f((float)max_int(pyramid.width, pyramid.height)) + bloom->diffusion - most_diffusion;
    pyramid.count = level_count(levels, MAX_BLOOM_LEVELS);
    // It enlarges with a 3x3 tent of this radius, or else with a 2x2 box of this side.
    const float radius = 0.5f + levels - floorf(levels);
    pyramid.enlarging_blur = radius * radius / (bloom->high_quality ? 2.0f : 4.0f);
    pyramid.prefilter[0] = pyramid.shrink[0] = box(1, 1);
    if (bloom->high_quality) {
        set_thirteen_taps(pyramid.prefilter);
        set_thirteen_taps(pyramid.shrink);
    }
    return pyramid;
}

static Pyramid plan_pyramid(const Effect *effect) {
    const Bloom *bloom = &effect->settings->bloom;
    switch (bloom->mode) {
    case BLOOM_SIMPLE:
        return simple_pyramid(bloom, effect->source);
    case BLOOM_URP:
        return urp_pyramid(bloom, effect->source);
    case BLOOM_POST_PROCESSING:
        return post_processing_pyramid(bloom, effect->source, effect->frame->view->stack->hdr);
    }
    UNREACHABLE();
}

enum { ONE_TAP = 1, BOX = 2, TENT = 4, EXTRA_TAP = 8, EXTRA_BOX = 16, THRESHOLDS = 32 };
static const char *const feature_names[] = {"ONE_TAP",   "BOX",       "TENT",
                                            "EXTRA_TAP", "EXTRA_BOX", "THRESHOLDS"};

// A program with its taps fixed runs twice as fast, which pays for compiling it only on a large
// level. The others share one that loops.
static Features specialization(const Kernel kernels[2], bool thresholds, Target dest) {
    static const Features by_side[] = {0, ONE_TAP, BOX, TENT};
    static const Features by_extra_side[] = {0, EXTRA_TAP, EXTRA_BOX};
    const int64_t large = 200000; // pixels
    const Kernel first = kernels[0];
    if ((int64_t)dest.width * dest.height < large || first.across != first.up ||
        first.across >= (int32_t)COUNT_OF(by_side)) {
        return 0;
    }
    return by_side[first.across] | by_extra_side[kernels[1].across] |
           (thresholds ? THRESHOLDS : 0U);
}

// Sums the first kernel over the source and the second, of a box at most, over the extra target.
static bool filter(const Effect *effect, const Kernel kernels[2], bool thresholds,
                   EffectTargets targets) {
    const Bloom *bloom = &effect->settings->bloom;
    Device *device = effect->device;
    frame_bind(effect->frame, &(Attachments){.color = {targets.dest}});
    if (!fullscreen_use(effect->frame, "bloom_fragment.glsl",
                        specialization(kernels, thresholds, targets.dest), feature_names) ||
        !effect_sample(effect, "u_source", targets.source) ||
        !effect_sample(effect, "u_extra", targets.extra)) {
        return false;
    }
    const Kernel first = kernels[0];
    uniform_vec3(device, "u_taps",
                 VEC3((float)first.across, (float)first.up, (float)first.trimmed));
    uniform_float(device, "u_spacing", first.spacing);
    uniform_float(device, "u_weight", first.weight);
    uniform_float(device, "u_extra_spacing", kernels[1].spacing);
    uniform_float(device, "u_extra_weight", kernels[1].weight);
    const bool exposed = thresholds && effect->settings->enabled[EFFECT_AUTO_EXPOSURE];
    const float threshold = effect_bounded(bloom->threshold);
    uniform_float(device, "u_thresholds", thresholds);
    uniform_float(device, "u_exposure", exposed ? effect->frame->exposure : 1);
    uniform_float(device, "u_clamp", bloom->clamp);
    uniform_float(device, "u_threshold", threshold);
    uniform_float(device, "u_knee", threshold * bloom->soft_knee);
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

static int32_t halve(int32_t side, bool round_up) {
    return max_int((side + round_up) / 2, 1);
}

static bool shrink(const Effect *effect, const Pyramid *pyramid, Target from, Target *to) {
    // URP's nine weights are those of row 12, less two at each end.
    static const Kernel across[2] = {{9, 1, 2, 1, 2}};
    static const Kernel up[2] = {{1, 9, 1, 1, 2}};
    *to = target_shape(pyramid->storage, halve(from.width, pyramid->round_up),
                       halve(from.height, pyramid->round_up));
    Target between = *to;
    if (!frame_scratch(effect->frame, to)) {
        return false;
    }
    if (!pyramid->gaussian) {
        return filter(effect, pyramid->shrink, false, (EffectTargets){from, from, *to});
    }
    return frame_scratch(effect->frame, &between) &&
           filter(effect, across, false, (EffectTargets){from, from, between}) &&
           filter(effect, up, false, (EffectTargets){between, between, *to});
}

// Each enlargement works on texels half as wide as the one before it.
static float enlarging_variance(const Pyramid *pyramid, int32_t level) {
    const int32_t enlargements = level + pyramid->blurs_last_enlarging;
    return pyramid->enlarging_blur * (1 - powf(0.25f, (float)enlargements)) / 0.75f;
}

bool effect_blur_bloom(const Effect *effect) {
    Frame *frame = effect->frame;
    const Pyramid pyramid = plan_pyramid(effect);
    Target levels[MAX_BLOOM_LEVELS] = {
        target_shape(pyramid.storage, pyramid.width, pyramid.height)};
    Target source;
    if (!frame_scratch(frame, &levels[0])) {
        return false;
    }
    // Bound first, so that the picture can be sampled without a copy, or with only one.
    frame_bind(frame, &(Attachments){.color = {levels[0]}});
    if (!target_readable(frame, effect->source, &source) ||
        !filter(effect, pyramid.prefilter, true, (EffectTargets){source, source, levels[0]})) {
        return false;
    }
    for (int32_t level = 1; level < pyramid.count; level++) {
        if (!shrink(effect, &pyramid, levels[level - 1], &levels[level])) {
            return false;
        }
    }
    Target coarser = levels[pyramid.count - 1];
    for (int32_t level = pyramid.count - 1; level >= 0; level--) {
        const bool last = level == pyramid.count - 1;
        const float variance = enlarging_variance(&pyramid, level) + (last ? 0 : pyramid.own_blur);
        const Kernel kernels[2] = {
            kernel_of_variance(variance, last ? 1 : pyramid.fine_share, level > 0),
            last ? (Kernel){0} : one_tap(pyramid.coarse_share)};
        Target scratch;
        Target *sum = level == 0 ? &frame->textures[VIEW_BLOOM] : &scratch;
        *sum = target_shape(pyramid.storage, levels[level].width, levels[level].height);
        const bool acquired =
            level == 0 ? target_acquire(frame->device, sum) : frame_scratch(frame, sum);
        if (!acquired ||
            !filter(effect, kernels, false, (EffectTargets){levels[level], coarser, *sum})) {
            return false;
        }
        coarser = *sum;
    }
    return true;
}
