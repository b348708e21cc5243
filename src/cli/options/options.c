#include "cli/options/options.h"

#include "base/invariant.h"
#include "base/suggest.h"
#include "cli/options/option_values.h"
#include "cli/options/path_template.h"
#include "urprender/urprender.h"

#include <string.h>
#include <unistd.h>

typedef struct Parser {
    char *const *next; // the arguments left; ends with NULL
    Options *options;
    Diagnostics *diagnostics;
} Parser;

void option_append_argument(const Option *option, Text *out) {
    text_append(out, option->argument ? option->argument : "");
    for (size_t i = 0; option->choices && option->choices[i]; i++) {
        text_printf(out, "%s%s", i > 0 ? "|" : "", option->choices[i]);
    }
}

static bool takes_value(const Option *option) {
    return option->argument || option->choices;
}

const Option *option_find(const char *name) {
    for (const Option *option = option_table; option->name; option++) {
        if (strcmp(name, option->name) == 0 ||
            (option->short_name && strcmp(name, option->short_name) == 0)) {
            return option;
        }
    }
    return NULL;
}

static bool refuse_unknown(const char *name, Diagnostics *diagnostics) {
    Suggestion suggestion = {.typed = name + strspn(name, "-")};
    for (const Option *option = option_table; option->name; option++) {
        suggest_consider(&suggestion, option->name + strlen("--"));
    }
    if (suggestion.best) {
        return USAGE_ERROR(diagnostics, "unknown option %s; did you mean --%s?", name,
                           suggestion.best);
    }
    return USAGE_ERROR(diagnostics, "unknown option %s; urprender --help lists them", name);
}

static bool refuse_missing_value(const Option *option, Diagnostics *diagnostics) {
    Text argument = {0};
    option_append_argument(option, &argument);
    USAGE_ERROR(diagnostics, "%s needs a value; write %s %s", option->name,
                option->short_name ? option->short_name : option->name, text_string(&argument));
    text_free(&argument);
    return false;
}

// Takes "--name", "--name=value", "--name value", "-n value" and "-nvalue".
static bool parse_option(Parser *parser, const char *word) {
    Arena *arena = &parser->options->arena;
    const size_t length = strcspn(word, "=");
    const char *name = arena_strndup(arena, word, length);
    if (!name) {
        return false;
    }
    const char *value = word[length] ? word + length + 1 : NULL;
    const Option *option = option_find(name);
    // One dash before a long name is a slip, not a value joined to a short one.
    const char *as_long = arena_printf(arena, "-%s", name);
    if (!option && as_long && !option_find(as_long)) {
        option = option_find((const char[]){word[0], word[1], '\0'});
        value = word + 2;
        option = option && takes_value(option) ? option : NULL;
    }
    if (!option) {
        return refuse_unknown(name, parser->diagnostics);
    }
    if (!value && takes_value(option)) {
        if (!*parser->next || strncmp(*parser->next, "--", 2) == 0) {
            return refuse_missing_value(option, parser->diagnostics);
        }
        value = *parser->next++;
    }
    return LIST_ADD(arena, parser->options->given, option) &&
           option->parse(option, value, parser->options, parser->diagnostics);
}

// The first word that is not an option: an action, or else an input.
static bool parse_first_word(Parser *parser, const char *word) {
    Suggestion suggestion = {.typed = word};
    for (size_t i = 0; action_names[i]; i++) {
        if (strcmp(word, action_names[i]) == 0) {
            parser->options->action = (Action)i;
            return true;
        }
        suggest_consider(&suggestion, action_names[i]);
    }
    if (suggestion.best && !strpbrk(word, "./") && access(word, F_OK) != 0) {
        return USAGE_ERROR(parser->diagnostics,
                           "there is no command or file called \"%s\"; did you mean \"%s\"?", word,
                           suggestion.best);
    }
    return strings_add(&parser->options->inputs, word, &parser->options->arena);
}

static bool parse_words(Parser *parser) {
    Options *options = parser->options;
    bool ok = true;
    bool only_inputs = false;
    bool first = true;
    while (*parser->next) {
        const char *word = *parser->next++;
        if (!only_inputs && strcmp(word, "--") == 0) {
            only_inputs = true;
        } else if (!only_inputs && word[0] == '-' && word[1]) {
            ok &= parse_option(parser, word);
        } else if (!only_inputs && first) {
            ok &= parse_first_word(parser, word);
            first = false;
        } else {
            ok &= strings_add(&options->inputs, word, &options->arena);
        }
    }
    return ok;
}

bool option_was_given(const Options *options, const Option *option) {
    for (size_t i = 0; i < options->given.count; i++) {
        if (options->given.items[i] == option) {
            return true;
        }
    }
    return false;
}

static const char *describe_action(Action action) {
    return action == ACTION_DIFF_PICTURES ? "diff on pictures" : action_names[action];
}

static bool has_word(const char *words, const char *word) {
    while (*words) {
        const size_t length = strcspn(words, " ");
        if (length == strlen(word) && strncmp(words, word, length) == 0) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

// An option that is accepted has an effect.
static bool check_has_effect(const Parser *parser, const Option *option) {
    const Options *options = parser->options;
    if (!(option->actions & 1U << options->action)) {
        return USAGE_ERROR(parser->diagnostics, "%s does not take %s; see urprender --help",
                           describe_action(options->action), option->name);
    }
    if (option->needs && options->action == ACTION_RENDER &&
        !option_was_given(options, option_find(option->needs))) {
        return USAGE_ERROR(parser->diagnostics, "%s does nothing alone; add %s", option->name,
                           option->needs);
    }
    for (const Option *other = option_table; option->excludes && other->name; other++) {
        if (has_word(option->excludes, other->name) && option_was_given(options, other)) {
            return USAGE_ERROR(parser->diagnostics, "%s and %s contradict; keep one", option->name,
                               other->name);
        }
    }
    if (option->needs_pixels && options->no_render) {
        return USAGE_ERROR(parser->diagnostics, "%s needs pixels; remove it or --no-render",
                           option->name);
    }
    return true;
}

static bool check_input_count(const Options *options, Diagnostics *diagnostics) {
    const size_t count = options->inputs.count;
    switch (options->action) {
    case ACTION_RENDER:
    case ACTION_CHECK:
    case ACTION_INSPECT:
        return count > 0 || options->input_list ||
               USAGE_ERROR(diagnostics, "no input; try urprender scene.json -o out.png, or "
                                        "urprender --help for more");
    case ACTION_CONVERT:
        return count == 1 || USAGE_ERROR(diagnostics, "convert takes one input; write urprender "
                                                      "convert INPUT -o scene.json");
    case ACTION_DIFF:
    case ACTION_DIFF_PICTURES:
        return count == 2 ||
               USAGE_ERROR(diagnostics, "diff takes two pictures, scenes or folders; write "
                                        "urprender diff BEFORE AFTER");
    case ACTION_SCHEMA:
        return count == 0 || (count == 1 && strcmp(options->inputs.items[0], "config") == 0) ||
               USAGE_ERROR(diagnostics, "schema takes no input; write urprender schema, or "
                                        "urprender schema config");
    case ACTION_INFO:
        return (count == 0 && !options->input_list) ||
               USAGE_ERROR(diagnostics, "--info takes no input; give it alone");
    }
    UNREACHABLE();
}

static bool names_scenes(const char *path) {
    return is_folder(path) || urp_path_is_scene(path);
}

static bool settle_diff(Options *options, Diagnostics *diagnostics) {
    if (options->action != ACTION_DIFF || options->inputs.count != 2) {
        return true;
    }
    const char *const *paths = options->inputs.items;
    for (size_t i = 0; i < 2; i++) {
        if (is_folder(paths[i]) && access(paths[1 - i], F_OK) != 0) {
            return diagnose(diagnostics, DIAG_UNREADABLE_FILE, (Location){.file = paths[1 - i]},
                            "there is no such folder; check the path");
        }
    }
    if (is_folder(paths[0]) != is_folder(paths[1]) ||
        names_scenes(paths[0]) != names_scenes(paths[1])) {
        return USAGE_ERROR(diagnostics,
                           "%s and %s are not of one kind; give two pictures, two scenes or two "
                           "folders",
                           paths[0], paths[1]);
    }
    if (!names_scenes(paths[0])) {
        options->action = ACTION_DIFF_PICTURES;
    }
    return true;
}

static bool check_combination(const Parser *parser) {
    Options *options = parser->options;
    if (!settle_diff(options, parser->diagnostics)) {
        return false;
    }
    bool ok = true;
    LIST_EACH (const Option *, option, options->given) {
        ok &= check_has_effect(parser, *option);
    }
    if (option_was_given(options, option_find("--seed")) && options->load.view_count == 0) {
        ok = USAGE_ERROR(parser->diagnostics, "--seed does nothing alone; add --views N");
    }
    if (ok && options->info) {
        options->action = ACTION_INFO;
    }
    return ok && check_input_count(options, parser->diagnostics);
}

bool options_parse(int argc, char *const *argv, Options *options, Diagnostics *diagnostics) {
    *options = (Options){
        .frames = {NOT_GIVEN, NOT_GIVEN},
        .trace_level = URP_TRACE_PASSES,
        .stop_at = NOT_GIVEN,
        .overdraw_format = NOT_GIVEN,
        .threshold = URP_DEFAULT_THRESHOLD,
        .max_overdraw = NOT_GIVEN,
        .jobs = NOT_GIVEN,
        .shard_count = 1,
        .timeout = NOT_GIVEN,
    };
    Parser parser = {.next = argv + (argc > 0), .options = options, .diagnostics = diagnostics};
    if (!parse_words(&parser) || !LIST_PUSH(&options->arena, options->overrides) ||
        !LIST_PUSH(&options->arena, options->additive)) {
        return false;
    }
    return options->help || options->version || check_combination(&parser);
}
