#include "load/format/target_memory.h"

#include "base/limits.h"

enum { DEPTH_BYTES = 4, GBUFFER_BYTES = 16, CUBE_FACES = 6 };

static const uint8_t format_bytes[] = {
    [FORMAT_ARGB32] = 4,      [FORMAT_ARGB32_LINEAR] = 4, [FORMAT_ARGB_HALF] = 8,
    [FORMAT_ARGB_FLOAT] = 16, [FORMAT_RG_HALF] = 4,       [FORMAT_R_FLOAT] = 4,
    [FORMAT_R8] = 1,
};

typedef struct Tally {
    const Scene *scene;
    uint64_t bytes;
    const Origin *first_over;
    Arena arena;
    Map temporaries; // name to the most bytes it is ever made with
} Tally;

static void add(Tally *tally, const Origin *origin, uint64_t bytes) {
    tally->bytes += bytes;
    if (tally->bytes > LIMIT_TARGET_BYTES && !tally->first_over) {
        tally->first_over = origin;
    }
}

static uint64_t area(int32_t width, int32_t height) {
    return (uint64_t)width * (uint64_t)height;
}

// Multisampled colour and depth come on top of the resolved picture.
static uint64_t pixel_bytes(TargetFormat format, int32_t msaa) {
    const uint64_t sample = format_bytes[format] + (uint64_t)DEPTH_BYTES;
    return msaa > 1 ? sample * (uint64_t)msaa + format_bytes[format] : sample;
}

static int32_t temporary_side(int32_t asked, int32_t camera_side) {
    return asked > 0 ? asked : max_int(1, camera_side / -asked);
}

// Counts each name once, as though none were ever released.
static void add_temporaries(Tally *tally, const CommandBuffers *buffers,
                            const RenderTexture *target) {
    const int32_t width = target ? target->width : tally->scene->width;
    const int32_t height = target ? target->height : tally->scene->height;
    LIST_EACH (const CommandBuffer, buffer, *buffers) {
        LIST_EACH (const Command, command, buffer->commands) {
            if (command->op != OP_GET_TEMPORARY_RT) {
                continue;
            }
            const TemporaryOptions *options = &command->temporary;
            const uint64_t bytes = area(temporary_side(options->width, width),
                                        temporary_side(options->height, height)) *
                                   (format_bytes[options->format] +
                                    (options->depth_buffer ? (uint64_t)DEPTH_BYTES : 0)) *
                                   (uint64_t)options->msaa;
            const uint64_t *counted = map_get_name(&tally->temporaries, command->name);
            if (!counted || bytes > *counted) {
                add(tally, &command->origin, bytes - (counted ? *counted : 0));
                map_put_name(&tally->temporaries, &tally->arena, command->name,
                             arena_copy(&tally->arena, &bytes, sizeof bytes));
            }
        }
    }
}

// Only one camera's working buffers are alive at a time.
static void add_cameras(Tally *tally) {
    const Scene *scene = tally->scene;
    uint64_t largest = 0;
    LIST_EACH (const Camera, camera, scene->cameras) {
        const RenderTexture *target = camera->target;
        const uint64_t bytes =
            (target ? area(target->width, target->height) : area(scene->width, scene->height)) *
            ((camera->hdr ? pixel_bytes(FORMAT_ARGB_HALF, target_msaa(scene, target)) : 0) +
             (camera->renderer == PATH_DEFERRED ? GBUFFER_BYTES : 0));
        if (bytes > largest) {
            add(tally, &camera->node.origin, bytes - largest);
            largest = bytes;
        }
        add_temporaries(tally, &camera->command_buffers, target);
    }
}

// No view has more than LIMIT_SHADOW_LIGHTS maps, and at worst all are as large as the largest.
static void add_lights(Tally *tally) {
    uint64_t total = 0;
    uint64_t largest = 0;
    uint64_t counted = 0;
    LIST_EACH (const Light, light, tally->scene->lights) {
        if (light->node.active && light->shadows != SHADOWS_NONE) {
            const uint64_t bytes =
                area(light->shadow_resolution, light->shadow_resolution) * DEPTH_BYTES;
            total += bytes;
            largest = bytes > largest ? bytes : largest;
            const uint64_t worst = largest * LIMIT_SHADOW_LIGHTS;
            const uint64_t alive = total < worst ? total : worst;
            add(tally, &light->node.origin, alive - counted);
            counted = alive;
        }
        add_temporaries(tally, &light->command_buffers, NULL);
    }
}

bool check_target_memory(const Scene *scene, Diagnostics *diagnostics) {
    Tally tally = {.scene = scene};
    add(&tally, &scene->origin,
        area(scene->width, scene->height) * pixel_bytes(FORMAT_ARGB32, scene->msaa));
    LIST_EACH (const RenderTexture, texture, scene->render_textures) {
        add(&tally, &texture->origin,
            area(texture->width, texture->height) * pixel_bytes(texture->format, texture->msaa));
    }
    LIST_EACH (const ReflectionProbe, probe, scene->reflection_probes) {
        add(&tally, &probe->origin,
            area(probe->resolution, probe->resolution) * CUBE_FACES *
                format_bytes[FORMAT_ARGB_HALF]);
    }
    add_cameras(&tally);
    add_lights(&tally);
    add_temporaries(&tally, &scene->execute, NULL);

    const bool counted = !tally.arena.exhausted;
    arena_free(&tally.arena);
    if (tally.first_over) {
        return diagnose(diagnostics, DIAG_LIMIT, tally.first_over->location,
                        "the scene's render targets need %llu MiB, more than the limit of %zu MiB; "
                        "use fewer or smaller ones, or less msaa",
                        (unsigned long long)(tally.bytes >> 20), LIMIT_TARGET_BYTES >> 20);
    }
    return counted;
}
