// The command line as data, and the one table that parsing and --help both read.
#pragma once

#include "base/diagnostics.h"
#include "urprender/urprender.h"

typedef enum Action {
    ACTION_RENDER,
    ACTION_CHECK,
    ACTION_CONVERT,
    ACTION_DIFF, // of scenes or folders
    ACTION_INSPECT,
    ACTION_SCHEMA,
    ACTION_INFO,          // asked for by an option
    ACTION_DIFF_PICTURES, // told by the inputs
} Action;

// The first word that asks for each action, up to ACTION_SCHEMA; ends with NULL.
extern const char *const action_names[];

typedef LIST(const char *) Strings;

// A kind of --save that is not a buffer.
typedef struct SavedRecord {
    const char *name; // NULL ends the table
    UrpRecordKind kind;
    const char *help;
} SavedRecord;

extern const SavedRecord saved_records[];

typedef struct Save {
    const char *kind;
    const char *name; // or NULL
    const char *path;
    const SavedRecord *record; // NULL for a buffer
} Save;

// The kind of buffer that must be drawn for it; or NULL.
const char *save_needs_buffer(const Save *save);

typedef struct FrameRange {
    int32_t first, last; // inclusive
} FrameRange;

enum { NOT_GIVEN = -1 };
enum { OVERDRAW_AS_TEXT, OVERDRAW_AS_JSON };
enum { IDS_PER_OBJECT, IDS_PER_NODE };
enum { UNINITIALIZED_PREVIOUS, UNINITIALIZED_POISON };

typedef struct Option Option;

// Strings point into argv or the arena, and are NULL when not given. A choice is an index into the
// option's list of words, which is numbered as the enum named beside it.
typedef struct Options {
    Action action;
    LIST(const Option *) given; // on the command line
    Strings inputs;
    const char *input_list;
    Strings overrides; // from --size and --set, in order; once parsed, the last is NULL
    FrameRange frames;
    const char *asset_root;
    bool all_scenes;
    Strings additive;    // once parsed, the last is NULL
    UrpLoadOptions load; // without its size and its lists
    const char *config;  // given, or found by options_configure
    bool no_config;

    const char *output;
    bool alpha;
    int32_t quality; // 0 when not given
    LIST(Save) saves;
    int32_t ids;
    bool transparent_depth;
    const char *contact_sheet;
    int32_t uninitialized;
    int32_t backend; // UrpBackend

    const char *trace;
    bool no_trace, no_render;
    int32_t trace_format; // UrpTraceFormat
    int32_t trace_level;  // UrpTraceLevel
    int32_t stop_at;
    const char *report;
    const char *overdraw_table;
    int32_t overdraw_format;

    int32_t findings_format; // UrpResultsFormat
    bool strict;
    Strings disabled_rules;
    const char *reference, *diff_image;
    bool update_reference;
    double threshold, max_overdraw;
    const char *baseline, *junit;
    Strings summaries;
    bool update_baseline;

    int32_t jobs;
    int32_t shard, shard_count; // shard counts from 0
    bool keep_going, skip_existing;
    double timeout; // seconds

    bool info, version, help;
    Arena arena;
} Options;

// Stores `value`, which is NULL for a switch, or reports why it will not do.
typedef bool OptionParser(const Option *option, const char *value, Options *options,
                          Diagnostics *diagnostics);

struct Option {
    const char *name;     // with its dashes; NULL ends the table
    const char *argument; // as --help shows it; NULL for a switch or a choice
    unsigned actions;     // a bit for each Action that takes it
    OptionParser *parse;
    size_t offset; // of its field in Options, for the parsers that serve several options
    const char *help;
    const char *const *choices; // ends with NULL
    const char *short_name;
    bool repeats;         // each use adds to the others
    const char *excludes; // the options that it contradicts, between spaces
    const char *needs;    // an option without which this one would do nothing
    bool needs_pixels;    // so it cannot go with --no-render
    const char *heading;  // starts a group in --help
};

extern const Option option_table[];

// Reports every fault. Free options->arena whatever the result.
bool options_parse(int argc, char *const *argv, Options *options, Diagnostics *diagnostics);

// The option with this name, long or short; or NULL.
const Option *option_find(const char *name);
bool option_was_given(const Options *options, const Option *option);

// Appends what the option takes, such as "PATH" or "jsonl|text|chrome".
void option_append_argument(const Option *option, Text *out);

// Reports a usage error. Always false.
#define USAGE_ERROR(diagnostics, ...) diagnose(diagnostics, DIAG_USAGE, (Location){0}, __VA_ARGS__)
