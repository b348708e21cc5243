#include "support/workbench.h"

#include "support/unit.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int workbench_open(void **state) {
    Workbench *bench = malloc(sizeof *bench);
    if (!bench) {
        return -1;
    }
    *bench = (Workbench){
        .folder = "/tmp/urprender-test-XXXXXX",
        .assets = {.cache = asset_cache_create(true, 2), .files.diagnostics = &bench->diagnostics}};
    *state = bench;
    return mkdtemp(bench->folder) && bench->assets.cache ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int workbench_close(void **state) {
    Workbench *bench = *state;
    workbench_next_scene(bench);
    asset_cache_destroy(bench->assets.cache);
    arena_free(&bench->arena);
    const int removed = nftw(bench->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(bench);
    return removed;
}

const char *workbench_write(Workbench *bench, const char *name, const void *bytes, size_t size) {
    const char *path = arena_printf(&bench->arena, "%s/%s", bench->folder, name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *workbench_write_text(Workbench *bench, const char *name, const char *text) {
    char *copy = arena_strdup(&bench->arena, text);
    for (char *quote = strchr(copy, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    return workbench_write(bench, name, copy, strlen(copy));
}

void workbench_next_scene(Workbench *bench) {
    assets_release(&bench->assets);
    diagnostics_free(&bench->diagnostics);
}

const Model *workbench_model(Workbench *bench, const char *path) {
    const Model *model = assets_model(&bench->assets, path, (Location){.file = "scene.json"});
    return model && assets_finish(&bench->assets) ? model : NULL;
}

const Model *workbench_model_text(Workbench *bench, const char *name, const char *text) {
    return workbench_model(bench, workbench_write_text(bench, name, text));
}

const Image *workbench_image(Workbench *bench, const char *path, bool srgb) {
    const Image *image = assets_image(&bench->assets, path, srgb, (Location){.file = "scene.json"});
    return image && assets_finish(&bench->assets) ? image : NULL;
}

void workbench_expect(const Workbench *bench, DiagnosticId id, const char *words) {
    Text all = {0};
    bool found = false;
    LIST_EACH (const Diagnostic, diagnostic, bench->diagnostics.list) {
        const size_t start = all.length;
        diagnostic_format(diagnostic, &all);
        found |= diagnostic->id == id && strstr(text_string(&all) + start, words);
    }
    if (!found) {
        fail_msg("no [%s] says \"%s\" among:\n%s", diagnostic_kind(id)->id, words,
                 text_string(&all));
    }
    text_free(&all);
}

void assert_floats_at(const void *actual, const float *expected, size_t count, const char *file,
                      int line) {
    for (size_t i = 0; i < count; i++) {
        const float value = actual ? ((const float *)actual)[i] : NAN;
        if (!(fabsf(value - expected[i]) <= 1e-5f * fmaxf(fabsf(expected[i]), 1))) {
            fail_msg("%s:%d: number %zu is %g, not %g", file, line, i, value, expected[i]);
        }
    }
}
