#include "load/unity/project/blender.h"

#include "base/limits.h"
#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <xxhash.h>

// Units go into the file's header and not into the nodes' scales, which is what Unity asks for.
static const char export_script[] =
    "import bpy, sys\n"
    "bpy.ops.export_scene.fbx(filepath=sys.argv[-1], apply_scale_options='FBX_SCALE_ALL', "
    "use_mesh_modifiers=True, mesh_smooth_type='OFF', bake_anim=False, path_mode='ABSOLUTE')\n";

// Made if need be. NULL when the user has no home.
static const char *cache_folder(Arena *arena) {
    const char *base = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    char *folder = NULL;
    if (base && base[0] == '/') {
        folder = arena_printf(arena, "%s/urprender/blend/", base);
    } else if (home && home[0] == '/') {
        folder = arena_printf(arena, "%s/.cache/urprender/blend/", home);
    }
    for (char *slash = folder ? strchr(folder + 1, '/') : NULL; slash;
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, S_IRWXU);
        *slash = '/';
    }
    return folder;
}

// The result names its textures by absolute path, so the file's place is part of the key.
static const char *cached_path(Project *project, const char *source, Bytes contents) {
    const char *folder = cache_folder(&project->arena);
    const char *recipe =
        arena_printf(&project->arena, "%s\n%s\n%s", source, project->blender, export_script);
    if (!folder || !recipe) {
        return NULL;
    }
    return arena_printf(&project->arena, "%s%016" PRIx64 "%016" PRIx64 ".fbx", folder,
                        (uint64_t)XXH3_64bits(contents.data, contents.size),
                        (uint64_t)XXH3_64bits(recipe, strlen(recipe)));
}

// Returns 0 if Blender ran, whatever came of it; else why it could not start.
static int run_blender(const char *program, const char *source, const char *output) {
    const char *const arguments[] = {program,
                                     "--background",
                                     "--factory-startup",
                                     "--disable-autoexec",
                                     "-noaudio",
                                     source,
                                     "--python-expr",
                                     export_script,
                                     "--",
                                     output,
                                     NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0) {
        return error;
    }
    for (int stream = STDIN_FILENO; error == 0 && stream <= STDERR_FILENO; stream++) {
        error = posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    }
    pid_t child = 0;
    if (error == 0) {
        error = posix_spawnp(&child, program, &actions, NULL, (char *const *)arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    while (error == 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    return error;
}

// Several processes may convert one file at once, so each writes its own and renames it.
static bool convert(Project *project, const char *source, const char *cached) {
    const char *partial =
        arena_printf(&project->arena, "%s.%d-%d.fbx", cached, (int)getpid(), (int)gettid());
    if (!partial) {
        return false;
    }
    const int error = run_blender(project->blender, source, partial);
    if (error != 0) {
        project->failed = true;
        return diagnose(project->files->diagnostics, DIAG_MISSING_DEPENDENCY,
                        (Location){.file = source},
                        "cannot run \"%s\": %s; install Blender, or name its program",
                        project->blender, strerror(error));
    }
    return rename(partial, cached) == 0;
}

bool blender_convert(Project *project, Asset *asset) {
    const char *path = project_locate(project, asset);
    // Blender opens whatever files a .blend names, which --asset-root could not confine.
    if (path && (!project->blender || project->files->root)) {
        project_reject(project, asset, OMIT_BLEND);
    }
    Bytes contents;
    char source[PATH_MAX];
    if (!project_bytes(project, asset, LIMIT_ASSET_FILE_BYTES, &contents) ||
        !realpath(path, source)) {
        return false;
    }
    const char *cached = cached_path(project, source, contents);
    if (!cached || (access(cached, F_OK) != 0 && !convert(project, source, cached))) {
        project_reject(project, asset, OMIT_BLEND_FAILED);
        return false;
    }
    asset->converted = cached;
    return true;
}
