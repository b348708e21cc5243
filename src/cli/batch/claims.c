#include "cli/batch/claims.h"

#include "cli/batch/canonical_path.h"

#include <string.h>
#include <sys/stat.h>
#include <xxhash.h>

// One claim may cover many files, which keeps long sequences small.
typedef struct Claim {
    const char *flag;     // NULL for reading
    const Output *output; // when it comes from a job
    const Input *input;
} Claim;

static bool identify(const char *path, XXH128_hash_t *hash) {
    Arena scratch = {0};
    const char *canonical = canonical_path(strcmp(path, "-") == 0 ? "/dev/stdout" : path, &scratch);
    const bool made = canonical != NULL;
    if (made) {
        *hash = XXH3_128bits(canonical, strlen(canonical));
    }
    arena_free(&scratch);
    return made;
}

// Any number of outputs can share /dev/null or a terminal.
static bool is_device(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISCHR(status.st_mode);
}

static bool refuse_shared(const Claim *earlier, const Claim *later, const char *path,
                          Diagnostics *diagnostics) {
    const PathTemplate *given = &later->output->path;
    const char *extension = path_extension(given->text);
    const int stem_length = (int)(extension - given->text);
    if (earlier->input == later->input) {
        return USAGE_ERROR(diagnostics,
                           "several frames of %s are aimed at %s; give %s the template "
                           "'%.*s_{frame:04}%s', or pick one frame with --frames 0",
                           later->input->name, path, later->flag, stem_length, given->text,
                           extension);
    }
    if (!given->has_name && !given->has_path) {
        return USAGE_ERROR(diagnostics,
                           "several inputs are aimed at %s; give %s the template '%.*s_{name}%s'",
                           path, later->flag, stem_length, given->text, extension);
    }
    return USAGE_ERROR(
        diagnostics, "%s and %s are both aimed at %s, as %s does not tell them apart; %s",
        earlier->input->name, later->input->name, path, given->has_path ? "{path}" : "{name}",
        given->has_path ? "rename one, or render them in separate runs"
                        : "use {path}, as in -o 'out/{path}.png'");
}

static bool refuse(const Claim *earlier, const Claim *later, const char *path,
                   Diagnostics *diagnostics) {
    if (!earlier->flag || !later->flag) {
        return USAGE_ERROR(diagnostics, "%s would overwrite the input %s; choose another path",
                           earlier->flag ? earlier->flag : later->flag, path);
    }
    if (later->output && earlier->output == later->output) {
        return refuse_shared(earlier, later, path, diagnostics);
    }
    return USAGE_ERROR(diagnostics, "%s and %s are both aimed at %s; give each its own path",
                       earlier->flag, later->flag, strcmp(path, "-") == 0 ? "stdout" : path);
}

// `claim` and `path` are NULL when memory ran out in making them.
static bool stake(Claims *claims, Claim *claim, const char *path, Diagnostics *diagnostics) {
    XXH128_hash_t key;
    if (!claim || !path || !identify(path, &key)) {
        return false;
    }
    const Claim *earlier = map_get(&claims->by_file, &key, sizeof key);
    if (!earlier) {
        return map_put(&claims->by_file, &claims->arena, &key, sizeof key, claim);
    }
    return (!earlier->flag && !claim->flag) || is_device(path) ||
           refuse(earlier, claim, path, diagnostics);
}

static Claim *keep(Claims *claims, Claim claim) {
    return arena_copy(&claims->arena, &claim, sizeof claim);
}

bool claim_for_reading(Claims *claims, const char *path, Diagnostics *diagnostics) {
    if (!path || strcmp(path, "-") == 0 || map_get_name(&claims->read, path)) {
        return true;
    }
    return stake(claims, keep(claims, (Claim){0}), path, diagnostics) &&
           map_put_name(&claims->read, &claims->arena, path, claims);
}

static bool claim_for_writing(Claims *claims, const char *flag, const char *path,
                              Diagnostics *diagnostics) {
    return !path || stake(claims, keep(claims, (Claim){.flag = flag}), path, diagnostics);
}

bool claim_run_files(Claims *claims, const Job *job, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    const char *const read[] = {options->input_list, options->config, options->load.views_file,
                                options->load.hdri,
                                options->update_baseline ? NULL : options->baseline};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(read); i++) {
        ok = claim_for_reading(claims, read[i], diagnostics);
    }
    for (size_t i = 0; ok && i < options->inputs.count; i++) {
        ok = claim_for_reading(claims, options->inputs.items[i], diagnostics);
    }
    for (size_t i = 0; ok && i < job->inputs.count; i++) {
        ok = claim_for_reading(claims, job->inputs.items[i].path, diagnostics) &&
             claim_for_reading(claims, job->inputs.items[i].before, diagnostics);
    }
    for (size_t i = 0; ok && i < options->summaries.count; i++) {
        ok = claim_for_writing(claims, "--summary", options->summaries.items[i], diagnostics);
    }
    const char *result =
        options->action == ACTION_CHECK && !options->output ? "-" : options->output;
    return ok &&
           (job->outputs.count > 0 || options->action == ACTION_RENDER ||
            claim_for_writing(claims, "-o", result, diagnostics)) &&
           claim_for_writing(claims, "--junit", options->junit, diagnostics) &&
           claim_for_writing(claims, "--baseline",
                             options->update_baseline ? options->baseline : NULL, diagnostics);
}

static bool stake_frames(Claims *claims, Claim claim, const PathTemplate *path, FrameRange frames,
                         Diagnostics *diagnostics) {
    Claim *kept = keep(claims, claim);
    bool ok = true;
    for (int32_t frame = frames.first; ok && frame <= frames.last; frame++) {
        Arena scratch = {0};
        ok = stake(claims, kept, path_template_expand(path, claim.input, frame, &scratch),
                   diagnostics);
        arena_free(&scratch);
    }
    return ok;
}

// Claims, for the outputs that span no more than `widest`, the files of these frames.
static bool claim_frames(Claims *claims, const Job *job, size_t input, FrameRange frames,
                         OutputSpan widest, Diagnostics *diagnostics) {
    const Input *named = &job->inputs.items[input];
    bool ok = !job->reference.text || job->options.update_reference ||
              stake_frames(claims, (Claim){.input = named}, &job->reference, frames, diagnostics);
    LIST_EACH (const Output, output, job->outputs) {
        if (ok && output->span <= widest) {
            const Claim claim = {output->flag, output, named};
            ok = stake_frames(claims, claim, &output->path, frames, diagnostics);
        }
    }
    return ok;
}

bool claim_first_frames(Claims *claims, const Job *job, Diagnostics *diagnostics) {
    bool ok = true;
    const int32_t first = job_frames(job, 1).first;
    for (size_t i = 0; ok && i < job->inputs.count; i++) {
        ok = claim_frames(claims, job, i, (FrameRange){first, first},
                          i == 0 ? SPAN_RUN : SPAN_INPUT, diagnostics);
    }
    return ok;
}

bool claim_later_frames(Claims *claims, const Job *job, size_t input, FrameRange frames,
                        Diagnostics *diagnostics) {
    frames.first++;
    return frames.first > frames.last ||
           claim_frames(claims, job, input, frames, SPAN_FRAME, diagnostics);
}

void claims_free(Claims *claims) {
    arena_free(&claims->arena);
    *claims = (Claims){0};
}
