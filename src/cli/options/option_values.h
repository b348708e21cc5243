// The parsers that the option table names.
#pragma once

#include "cli/options/options.h"

// These fill the field at the option's offset.
OptionParser parse_switch;      // bool
OptionParser parse_path;        // const char *
OptionParser parse_name;        // const char *
OptionParser parse_paths;       // Strings
OptionParser parse_choice;      // int32_t
OptionParser parse_index;       // int32_t, from 0
OptionParser parse_frame_count; // int32_t, from 1
OptionParser parse_amount;      // double, from 0
OptionParser parse_fraction;    // double, from 0 to 1
OptionParser parse_seconds;     // double, above 0

// These know their own fields.
OptionParser parse_size, parse_set, parse_frames, parse_save, parse_rules, parse_jobs, parse_shard;
OptionParser parse_quality, parse_view, parse_up, parse_views, parse_seed, parse_time;

// False when memory runs out, or has done so in making `string`.
bool strings_add(Strings *strings, const char *string, Arena *arena);
