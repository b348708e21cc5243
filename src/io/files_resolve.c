// Finds the file that a reference names, forgiving what Windows and macOS forgive.
#include "io/files.h"

#include "base/suggest.h"
#include "io/path.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <wctype.h>

typedef struct Search {
    const Files *files;
    const char *wanted; // the whole path, as the reference spells it
    Location from;
    bool is_quiet;
    Arena scratch;
} Search;

typedef LIST(const char *) Names;

typedef struct Listing {
    Names names;
    Map by_lowered; // to the Names that are the same but for letter case
} Listing;

// Anything but a plain absence is left for files_require to explain.
static bool is_absent(const char *path) {
    struct stat status;
    return lstat(path, &status) != 0 && errno == ENOENT;
}

// The locale is loaded at the first character that needs it, since that takes long. Where there is
// none, only ASCII letters have a case.
typedef struct Lowerer {
    bool has_sought;
    locale_t unicode;
} Lowerer;

static uint32_t next_lowered(const char **cursor, Lowerer *lowerer) {
    const uint8_t byte = (uint8_t)(*cursor)[0];
    const uint32_t character = utf8_next(cursor);
    if (character == UTF8_INVALID) {
        return UTF8_INVALID + byte;
    }
    if (character < 0x80) {
        return character >= 'A' && character <= 'Z' ? character | ' ' : character;
    }
    if (!lowerer->has_sought) {
        *lowerer = (Lowerer){true, newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)};
    }
    return lowerer->unicode ? towlower_l(character, lowerer->unicode) : character;
}

typedef struct LoweredName {
    uint32_t characters[NAME_MAX];
    size_t size; // in bytes
} LoweredName;

// A name too long for any file comes out empty, which matches none.
static void lower(LoweredName *lowered, const char *name, Lowerer *lowerer) {
    size_t count = 0;
    while (*name && count < NAME_MAX) {
        lowered->characters[count++] = next_lowered(&name, lowerer);
    }
    lowered->size = *name ? 0 : count * sizeof *lowered->characters;
}

static void add_name(Listing *listing, const char *name, Lowerer *lowerer, Arena *arena) {
    LoweredName key;
    lower(&key, name, lowerer);
    Names *alike = map_get(&listing->by_lowered, key.characters, key.size);
    if (!alike) {
        alike = ARENA_NEW(arena, Names);
        map_put(&listing->by_lowered, arena, key.characters, key.size, alike);
    }
    const char *kept = arena_strdup(arena, name);
    if (alike && kept && LIST_ADD(arena, *alike, kept)) {
        (void)LIST_ADD(arena, listing->names, kept); // the caller checks the arena
    }
}

// Read once for each scene, so that many such paths into one folder take linear time. NULL when
// memory runs out.
static const Listing *list_folder(Search *search, const char *folder, Lowerer *lowerer) {
    FileLog *log = search->files->log;
    Listing *listing = log ? map_get_name(&log->listings, folder) : NULL;
    if (listing) {
        return listing;
    }
    Arena *arena = log ? &log->arena : &search->scratch;
    listing = ARENA_NEW(arena, Listing);
    DIR *entries = listing ? opendir(folder) : NULL;
    if (entries) {
        for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
            add_name(listing, entry->d_name, lowerer, arena);
        }
        closedir(entries);
    }
    if (arena->exhausted || (log && !map_put_name(&log->listings, arena, folder, listing))) {
        search->scratch.exhausted = true;
        return NULL;
    }
    return listing;
}

// What a folder holds in place of a name that it lacks.
typedef struct Lookalikes {
    Names other_case;
    Suggestion nearest; // sought only when there are none of those
} Lookalikes;

static Lookalikes find_lookalikes(Search *search, const char *folder, const char *name) {
    Lookalikes found = {.nearest = {.typed = name}};
    LoweredName key;
    Lowerer lowerer = {0};
    const Listing *listing = list_folder(search, folder, &lowerer);
    lower(&key, name, &lowerer);
    if (lowerer.unicode) {
        freelocale(lowerer.unicode);
    }
    const Names *alike = listing ? map_get(&listing->by_lowered, key.characters, key.size) : NULL;
    if (alike) {
        found.other_case = *alike;
    }
    for (size_t i = 0; listing && !alike && !search->is_quiet && i < listing->names.count; i++) {
        if (listing->names.items[i][0] != '.') {
            suggest_consider(&found.nearest, listing->names.items[i]);
        }
    }
    return found;
}

static void report_missing(Search *search, const char *folder, const char *nearest,
                           const char *advice) {
    Diagnostics *diagnostics = search->files->diagnostics;
    const char *guess = nearest ? path_join(folder, nearest, &search->scratch) : NULL;
    if (guess) {
        diagnose(diagnostics, DIAG_UNREADABLE_FILE, search->from,
                 "there is no file \"%s\"; did you mean \"%s\"?", search->wanted, guess);
    } else {
        diagnose(diagnostics, DIAG_UNREADABLE_FILE, search->from, "there is no file \"%s\"; %s",
                 search->wanted, advice);
    }
}

// The entry of `folder` that `name` stands for, as a path. NULL after an error.
static const char *find_entry(Search *search, const char *folder, const char *name) {
    const char *exact = path_join(folder, name, &search->scratch);
    if (!exact || !is_absent(exact)) {
        return exact;
    }
    if (!files_allows(search->files, folder)) {
        files_require(search->files, search->wanted, search->from);
        return NULL;
    }
    const Lookalikes found = find_lookalikes(search, folder, name);
    if (search->scratch.exhausted) {
        return NULL;
    }
    if (found.other_case.count == 1) {
        return path_join(folder, found.other_case.items[0], &search->scratch);
    }
    if (found.other_case.count == 0) {
        report_missing(search, folder, found.nearest.best,
                       "a relative path starts from the file that holds it");
        return NULL;
    }
    const char *const *names = found.other_case.items;
    const int first = strcmp(names[0], names[1]) < 0 ? 0 : 1; // whatever order the folder has
    diagnose(search->files->diagnostics, DIAG_UNREADABLE_FILE, search->from,
             "there is no file \"%s\", and \"%s\" and \"%s\" both differ from it only in letter "
             "case; spell the one you mean",
             search->wanted, names[first], names[1 - first]);
    return NULL;
}

// Cuts `relative` up as it goes.
static const char *find_ignoring_case(Search *search, const char *folder, char *relative) {
    const char *path = relative[0] == '/' ? "/" : folder;
    char *rest = NULL;
    for (const char *name = strtok_r(relative, "/", &rest); name && path;
         name = strtok_r(NULL, "/", &rest)) {
        path = find_entry(search, path, name);
    }
    return path;
}

// Why the reference, with its slashes turned, cannot name a local file; NULL when it can.
static const char *objection_to(const char *reference) {
    const size_t scheme = strspn(reference, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (reference[0] == '\0') {
        return "is empty; name a file";
    }
    if (scheme == 1 && strncmp(reference + 1, ":/", 2) == 0) {
        return "starts with a Windows drive; give a relative path";
    }
    if (scheme > 1 && strncmp(reference + scheme, "://", 3) == 0) {
        return "is a URL, and nothing is ever fetched; download the file and give its path";
    }
    return strlen(reference) >= PATH_MAX ? "is too long to be a path" : NULL;
}

static const char *find_file(Search *search, const char *folder, const char *reference) {
    Diagnostics *diagnostics = search->files->diagnostics;
    char *relative = arena_strdup(&search->scratch, reference);
    if (!relative) {
        return NULL;
    }
    for (char *slash = strchr(relative, '\\'); slash; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    const char *objection = objection_to(relative);
    if (objection) {
        diagnose(diagnostics, DIAG_UNREADABLE_FILE, search->from, "\"%.200s\" %s", reference,
                 objection);
        return NULL;
    }
    const char *path = search->wanted = path_join(folder, relative, &search->scratch);
    if (path && is_absent(path)) {
        path = find_ignoring_case(search, folder, relative);
    }
    if (!path || !files_require(search->files, path, search->from)) {
        return NULL;
    }
    if (path != search->wanted) {
        diagnose(diagnostics, DIAG_PATH_CASE, search->from,
                 "\"%s\" was found as \"%s\"; match its letter case", search->wanted, path);
    }
    return path;
}

static bool log_path(FileLog *log, const char *path) {
    const char *copy = arena_strdup(&log->arena, path);
    return copy && LIST_ADD(&log->arena, log->paths, copy);
}

const char *files_resolve(const Files *files, const char *folder, const char *reference,
                          Location from, Arena *arena) {
    Search search = {.files = files, .from = from};
    const char *path = find_file(&search, *folder ? folder : ".", reference);
    path = path && (!files->log || log_path(files->log, path)) ? arena_strdup(arena, path) : NULL;
    arena->exhausted |= search.scratch.exhausted;
    arena_free(&search.scratch);
    return path;
}

const char *files_match_case(const Files *files, const char *folder, const char *relative,
                             Arena *arena) {
    Diagnostics ignored = {0};
    const Files quiet = {files->root, &ignored, files->log};
    Search search = {.files = &quiet, .is_quiet = true};
    const char *path = find_file(&search, *folder ? folder : ".", relative);
    path = path && path != search.wanted ? arena_strdup(arena, path) : NULL;
    arena->exhausted |= search.scratch.exhausted;
    arena_free(&search.scratch);
    diagnostics_free(&ignored);
    return path;
}

bool files_find_input(const Files *files, const char *path) {
    if (strcmp(path, "-") == 0 || !is_absent(path)) {
        return true;
    }
    Search search = {.files = files, .wanted = path, .from = {.file = path}};
    const char *folder = path_folder(path, &search.scratch);
    if (folder) {
        const Lookalikes found = find_lookalikes(&search, folder, path_name(path));
        report_missing(&search, folder,
                       found.other_case.count > 0 ? found.other_case.items[0] : found.nearest.best,
                       "check the path");
    }
    arena_free(&search.scratch);
    return false;
}

const char *files_real_folder(const char *folder, Arena *arena) {
    char real[PATH_MAX];
    if (!folder || realpath(folder, real)) {
        return folder ? arena_strdup(arena, real) : NULL;
    }
    if (strcmp(folder, ".") == 0 || strlen(folder) >= PATH_MAX) {
        return NULL;
    }
    const char *name = path_name(folder);
    const char *parent = files_real_folder(path_folder(folder, arena), arena);
    if (!parent || strcmp(name, "") == 0 || strcmp(name, ".") == 0) {
        return parent;
    }
    return strcmp(name, "..") == 0 ? path_folder(parent, arena) : path_join(parent, name, arena);
}

static const char *follow_links(const char *path, Arena *arena) {
    char real[PATH_MAX];
    return path ? arena_strdup(arena, realpath(path, real) ? real : path) : NULL;
}

// realpath asks about each folder on the way, so a scene does that once for each folder.
const char *files_real_path(const Files *files, const char *path, Arena *arena) {
    FileLog *log = files->log;
    struct stat status;
    if (!log || lstat(path, &status) != 0 || S_ISLNK(status.st_mode)) {
        return follow_links(path, arena);
    }
    const char *folder = path_folder(path, arena);
    const char *real = folder ? map_get_name(&log->real_folders, folder) : NULL;
    if (!real && (real = follow_links(folder, &log->arena))) {
        map_put_name(&log->real_folders, &log->arena, folder, (void *)real);
    }
    return real ? path_join(real, path_name(path), arena) : NULL;
}
