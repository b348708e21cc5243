// Writes the document's JSON objects: only keys that differ from their defaults, each pointing at
// the Unity field it came from.
#pragma once

#include "load/json/build.h"
#include "load/unity/files/field.h"

// A JSON object or list, and the Unity fields that it is made from, which may be NULL.
typedef struct Entry {
    Document *document;
    cJSON *json;
    const Field *fields;
} Entry;

// Both ends are allowed.
typedef struct Interval {
    float low, high;
} Interval;

#define INTERVAL_ANY ((Interval){-1e9f, 1e9f})
#define INTERVAL_NOT_NEGATIVE ((Interval){0, 1e9f})
#define INTERVAL_POSITIVE ((Interval){1e-5f, 1e9f})
#define INTERVAL_UNIT ((Interval){0, 1})

// A new object at the end of the list under `key`, which is made if need be.
Entry entry_append(Entry parent, const char *key, const Field *fields);
// The object under `key`, made if need be.
Entry entry_child(Entry parent, const char *key, const Field *fields);
// The same JSON object, taking its next keys from other fields.
Entry entry_from(Entry entry, const Field *fields);
bool entry_has(Entry entry, const char *key);
// Takes back the entry that was last appended under `key`, and the list too if that empties it.
void entry_discard(Entry parent, const char *key, Entry entry);
// Empties the document.
void entry_discard_all(Document *document);
// Replaces the object under `key` by `shorthand` if it is empty, or removes it for NULL. Takes
// ownership of the shorthand.
void entry_collapse(Entry parent, const char *key, cJSON *shorthand);

// Points a value just added at the field at `path`, or else at the entry's fields. Returns it.
cJSON *entry_locate(Entry entry, cJSON *value, const char *path);

// These write a value that was worked out from the field at `path`, unless it equals
// `default_value`.
void put_text(Entry entry, const char *key, const char *path, const char *value);
void put_flag(Entry entry, const char *key, const char *path, bool value, bool default_value);
void put_number(Entry entry, const char *key, const char *path, double value, double default_value);
void put_floats(Entry entry, const char *key, const char *path, const float *values,
                const float *default_value, size_t count);
void put_color(Entry entry, const char *key, const char *path, vec4s srgb, vec4s default_value);

// These copy the field at `path`, whose default in Unity is the scene format's too.
void copy_flag(Entry entry, const char *key, const char *path, bool default_value);
void copy_number(Entry entry, const char *key, const char *path, float default_value,
                 Interval range);
void copy_vec2(Entry entry, const char *key, const char *path, vec2s default_value, Interval range);
void copy_color(Entry entry, const char *key, const char *path, vec4s default_value);

float interval_clamp(Interval range, float value);
// Divides a colour by its brightest channel where that exceeds 1, and returns the divisor.
float color_take_intensity(vec4s *color);
