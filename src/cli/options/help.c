#include "cli/options/help.h"

#include "urprender/urprender.h"

#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 80 };

static const char introduction[] =
    "Examples:\n"
    "  urprender scene.json -o out.png                 a picture, and its trace\n"
    "  urprender model.glb --size 1920x1080            frame and light a bare model\n"
    "  urprender model.fbx --turntable 36 --ground     36 frames of one turn\n"
    "  urprender Assets/Scenes/Level.unity             a Unity scene, with no Unity\n"
    "  urprender scene.json --save eye_depth=z.exr     ground truth with the picture\n"
    "  urprender scene.json --frames 0-119 -o 'out/{frame:04}.png'\n"
    "  urprender scene.json --no-render --trace-format text\n"
    "  urprender scene.json --reference golden.png     status 1 if it has changed\n"
    "  urprender check MyGame --strict                 find mistakes in a project\n"
    "  urprender diff before/ after/ --summary r.html  review a change to one\n"
    "\n"
    "urprender renders Unity's camera pipeline without Unity, a GPU or a display.\n"
    "\n"
    "Usage:\n"
    "  urprender INPUT... [-o OUT.png] [options]\n"
    "  urprender check INPUT... [--format text|json|github|sarif] [--strict]\n"
    "  urprender convert INPUT -o scene.json\n"
    "  urprender diff BEFORE AFTER [--threshold T] [-o DIFF.png]\n"
    "  urprender inspect INPUT... [--format text|json]\n"
    "  urprender schema [config]\n"
    "\n"
    "INPUT is a JSON scene, - for stdin, a model (glTF, FBX, OBJ, PLY, STL), a Unity\n"
    "scene or prefab, or a Unity project or other folder of these. diff takes two\n"
    "such, or two pictures. An output PATH is - for stdout, or may hold {name} (the\n"
    "input's stem), {path} (with its folders), {frame} and {frame:04}.\n";

static const char conclusion[] =
    "\n"
    "Exit status: 0 done; 1 a comparison or check found something; 2 bad usage or\n"
    "input; 3 the system failed. See also urprender(1) and urprender-scene(5).\n";

// Appends `words` from `column`, where the line already stands, breaking lines at spaces.
static void append_wrapped(Text *out, const char *words, int column) {
    const size_t room = (size_t)(LINE_WIDTH - column);
    while (strlen(words) > room) {
        const char *space = memrchr(words, ' ', room + 1);
        text_printf(out, "%.*s\n%*s", (int)(space - words), words, column, "");
        words = space + 1;
    }
    text_printf(out, "%s\n", words);
}

static void append_option(Text *out, const Option *option) {
    const size_t start = out->length;
    text_append(out, "  ");
    if (option->short_name) {
        text_printf(out, "%s, ", option->short_name);
    }
    text_append(out, option->name);
    if (option->argument || option->choices) {
        text_append(out, " ");
        option_append_argument(option, out);
    }
    int used = (int)(out->length - start);
    if (used + 2 > HELP_COLUMN) {
        text_append(out, "\n");
        used = 0;
    }
    text_printf(out, "%*s", HELP_COLUMN - used, "");
    append_wrapped(out, option->help, HELP_COLUMN);
}

static void append_save_kinds(Text *out) {
    Text kinds = {0};
    for (const char *const *kind = urp_buffer_kinds(); *kind; kind++) {
        text_printf(&kinds, "%s%s", *kind, kind[1] ? ", " : "; and as JSON:");
    }
    text_append(out, "\nKinds for --save:\n  ");
    append_wrapped(out, text_string(&kinds), 2);
    for (const SavedRecord *record = saved_records; record->name; record++) {
        text_printf(out, "  %-*s%s\n", HELP_COLUMN - 2, record->name, record->help);
    }
    text_free(&kinds);
}

void help_write(Text *out, Action action) {
    text_append(out, introduction);
    const char *heading = NULL;
    for (const Option *option = option_table; option->name; option++) {
        heading = option->heading ? option->heading : heading;
        if (action != ACTION_RENDER && !(option->actions & 1U << action)) {
            continue;
        }
        if (heading) {
            text_printf(out, "\n%s:\n", heading);
            heading = NULL;
        }
        append_option(out, option);
    }
    if (action == ACTION_RENDER) {
        append_save_kinds(out);
    }
    text_append(out, conclusion);
}
