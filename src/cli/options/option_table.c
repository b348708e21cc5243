// Every option. A test holds the man page, the completions and docs/cli.md to this table.
#include "cli/options/option_values.h"

enum {
    RENDER = 1 << ACTION_RENDER,
    CHECK = 1 << ACTION_CHECK,
    CONVERT = 1 << ACTION_CONVERT,
    DIFF = 1 << ACTION_DIFF,
    INSPECT = 1 << ACTION_INSPECT,
    SCHEMA = 1 << ACTION_SCHEMA,
    DIFF_PICTURES = 1 << ACTION_DIFF_PICTURES,
    JUDGING = RENDER | CHECK | DIFF,
    BATCHING = JUDGING | INSPECT,
    LOADING = BATCHING | CONVERT,
    ANY = LOADING | DIFF_PICTURES | SCHEMA,
};

const char *const action_names[] = {"render",  "check",  "convert", "diff",
                                    "inspect", "schema", NULL};
static const char *const uninitialized_names[] = {"previous", "poison", NULL};
static const char *const backend_names[] = {"auto", "osmesa", "egl", NULL};
static const char *const trace_format_names[] = {"jsonl", "text", "chrome", NULL};
static const char *const trace_level_names[] = {"cameras", "passes", "draws", "lighting", NULL};
static const char *const overdraw_format_names[] = {"text", "json", NULL};
static const char *const findings_format_names[] = {"text", "json", "github", "sarif", NULL};
static const char *const id_names[] = {"object", "node", NULL};

const SavedRecord saved_records[] = {
    {"camera", URP_RECORD_CAMERA, "matrices and intrinsics"},
    {"annotations", URP_RECORD_ANNOTATIONS, "COCO instances, with 3D boxes"},
    {"transforms", URP_RECORD_TRANSFORMS, "NeRF's camera poses"},
    {0},
};

#define AT(field) offsetof(Options, field)

// clang-format off
const Option option_table[] = {
    {"--size", "WxH", LOADING, parse_size, .heading = "Scene",
     .help = "Override the scene's size in pixels"},
    {"--frames", "N|A-B", JUDGING, parse_frames,
     .help = "Frame N alone, or frames A to B; they count from 0 and may go beyond the scene's own"},
    {"--set", "KEY=JSON", LOADING, parse_set, .repeats = true,
     .help = "Override a value, such as cameras.Main.fov=45; repeatable"},
    {"--asset-root", "DIR", LOADING, parse_path, AT(asset_root),
     .help = "Let inputs read no file outside DIR"},
    {"--camera", "NAME", JUDGING, parse_name, AT(camera),
     .help = "Draw only this camera with its stack, active or not, over the whole picture"},

    {"--all-scenes", NULL, BATCHING, parse_switch, AT(all_scenes), .heading = "Projects",
     .help = "Take all the scenes of a Unity project, not only those in its Build Settings"},
    {"--add", "SCENE", LOADING & ~DIFF, parse_paths, AT(additive), .repeats = true,
     .help = "Load this Unity scene into each input, additively; repeatable"},
    {"--blender", "PROGRAM", LOADING, parse_path, AT(blender), .excludes = "--asset-root",
     .help = "Convert .blend files by running this Blender"},
    {"--config", "FILE", LOADING, parse_path, AT(config), .excludes = "--no-config",
     .help = "The project's settings (default: the nearest urprender.config.json)"},
    {"--no-config", NULL, LOADING, parse_switch, AT(no_config),
     .help = "Read no such file"},

    {"--output", "PATH", ANY, parse_path, AT(output), .short_name = "-o", .heading = "Output",
     .help = "Where the picture (default {name}.png), or a command's result, goes"},
    {"--alpha", NULL, RENDER, parse_switch, AT(alpha),
     .help = "Write RGBA with straight alpha, not opaque RGB"},
    {"--quality", "N", RENDER, parse_quality, .needs_pixels = true,
     .help = "Of a .jpg or .webp picture, from 1 to 100 (default 90); WebP is lossless at 100"},
    {"--save", "KIND[:NAME]=PATH", RENDER, parse_save,
     .help = "Save a buffer of camera or render texture NAME as .png, .exr or .npy; repeatable"},
    {"--ids", NULL, RENDER, parse_choice, AT(ids), .choices = id_names, .needs = "--save",
     .help = "What gets an id in saved ids and annotations: each object, or each node of a model"},
    {"--transparent-depth", NULL, RENDER, parse_switch, AT(transparent_depth), .needs = "--save",
     .help = "Count transparent surfaces in saved eye depth and normals, as ids do"},
    {"--contact-sheet", "PATH", RENDER, parse_path, AT(contact_sheet), .needs_pixels = true,
     .help = "Also draw all the pictures as labelled thumbnails on one"},
    {"--uninitialized", NULL, RENDER, parse_choice, AT(uninitialized), .choices = uninitialized_names,
     .help = "What an uninitialized colour buffer holds: what the target held, or magenta"},
    {"--gl", NULL, RENDER | DIFF, parse_choice, AT(backend), .choices = backend_names,
     .help = "The way to OpenGL; auto tries OSMesa, then EGL"},

    {"--trace", "PATH", RENDER, parse_path, AT(trace), .heading = "Looking inside a frame",
     .excludes = "--no-trace",
     .help = "Where the trace goes (default: beside each picture)"},
    {"--no-trace", NULL, RENDER, parse_switch, AT(no_trace),
     .help = "Write no trace"},
    {"--trace-format", NULL, RENDER, parse_choice, AT(trace_format), .choices = trace_format_names,
     .help = "JSON Lines (default), an indented tree, or timings for Perfetto"},
    {"--trace-level", NULL, RENDER, parse_choice, AT(trace_level), .choices = trace_level_names,
     .help = "How much the trace tells (default passes)"},
    {"--no-render", NULL, RENDER | DIFF, parse_switch, AT(no_render),
     .help = "Only trace, to stdout by default, or only list changes; loads no GL library"},
    {"--stop-at", "N", RENDER, parse_index, AT(stop_at), .needs_pixels = true,
     .help = "Show the current target as it stood after step N of the plan, counted from 0"},
    {"--report", "PATH", RENDER, parse_path, AT(report), .needs_pixels = true,
     .help = "Write a frame debugger as one offline HTML page"},
    {"--overdraw-table", "PATH", RENDER, parse_path, AT(overdraw_table), .needs_pixels = true,
     .help = "Write the overdraw of each camera and pass"},
    {"--overdraw-format", NULL, RENDER, parse_choice, AT(overdraw_format),
     .choices = overdraw_format_names, .needs = "--overdraw-table",
     .help = "The form of that table (default: json for .json and .jsonl, else text)"},

    {"--strict", NULL, JUDGING | CONVERT, parse_switch, AT(strict), .heading = "Checking",
     .help = "Fail on warnings, with status 1"},
    {"--disable", "ID[,ID...]", JUDGING | CONVERT, parse_rules, .repeats = true,
     .help = "Switch off warnings by id, such as priority-tie; repeatable"},
    {"--format", NULL, CHECK | INSPECT, parse_choice, AT(findings_format), .choices = findings_format_names,
     .help = "How check prints its findings (default text); inspect takes text or json"},
    {"--baseline", "FILE", JUDGING, parse_path, AT(baseline),
     .help = "Leave out the findings that FILE records"},
    {"--update-baseline", NULL, RENDER | CHECK, parse_switch, AT(update_baseline),
     .excludes = "--shard",
     .help = "Record all findings in that file, and pass"},
    {"--junit", "FILE", JUDGING, parse_path, AT(junit),
     .help = "Write the results as JUnit XML, a case for each input"},
    {"--summary", "FILE", JUDGING, parse_paths, AT(summaries), .repeats = true,
     .help = "Write the results as Markdown (.md), or as one page with the pictures (.html); repeatable"},
    {"--reference", "PATH", RENDER, parse_path, AT(reference), .needs_pixels = true,
     .help = "Compare the picture with this PNG; status 1 when they differ"},
    {"--threshold", "T", RENDER | DIFF | DIFF_PICTURES, parse_fraction, AT(threshold),
     .needs = "--reference", .needs_pixels = true,
     .help = "The largest score that passes, from 0 for equal pictures to 1 (default 0.02)"},
    {"--diff-image", "PATH", RENDER, parse_path, AT(diff_image), .needs = "--reference",
     .help = "Where a failed comparison is shown (default: out.diff.png beside out.png)"},
    {"--update-reference", NULL, RENDER, parse_switch, AT(update_reference), .needs = "--reference",
     .help = "Write the picture to the reference instead of comparing"},
    {"--max-overdraw", "X", RENDER, parse_amount, AT(max_overdraw), .needs_pixels = true,
     .help = "Status 1 when the screen's pixels are written more than X times on average"},

    {"--inputs-from", "FILE", BATCHING & ~DIFF, parse_path, AT(input_list), .heading = "Batches",
     .help = "Read more inputs from FILE, one a line; - is stdin"},
    {"--jobs", "N", BATCHING, parse_jobs, .short_name = "-j",
     .help = "Worker processes (default: the CPUs this process may use)"},
    {"--shard", "I/N", BATCHING, parse_shard,
     .help = "Do only part I of N of the inputs and frames; I counts from 1"},
    {"--keep-going", NULL, BATCHING, parse_switch, AT(keep_going), .short_name = "-k",
     .help = "Go on after a failure, and end with a summary; check and diff always go on"},
    {"--skip-existing", NULL, RENDER, parse_switch, AT(skip_existing),
     .help = "Leave out the frames whose outputs are all there"},
    {"--timeout", "SECONDS", LOADING, parse_seconds, AT(timeout),
     .help = "Fail an input that takes longer to load, or a frame that takes longer to draw"},

    {"--info", NULL, RENDER, parse_switch, AT(info), .heading = "About",
     .help = "Show the version, the GL driver and the usable CPUs"},
    {"--version", NULL, ANY, parse_switch, AT(version), .short_name = "-V",
     .help = "Show the version"},
    {"--help", NULL, ANY, parse_switch, AT(help), .short_name = "-h",
     .help = "Show this help"},
    {0},
};
// clang-format on
