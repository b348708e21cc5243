// What becomes of every serialized field of one Unity class, script or importer.
//
// A field is read, has no effect on the picture, or is unsupported and reported unless its value
// is harmless. One that the table does not name is reported too, so silence means "drawn".
#pragma once

#include "base/memo.h"
#include "load/unity/files/field.h"
#include "load/unity/project/omissions.h"

// A path is keys joined by dots, such as "m_Shadows.m_Type". It covers all that is under it, and
// passes through a list to each of its items. A last key that ends in * matches by its start.
//
// Values are alternatives joined by |. Numbers compare as numbers. A reference stands for its
// fileID, a list for its length, and any other mapping for its values: "1 1 1 1" is white. A
// Volume or Post Processing parameter stands for its value, and is harmless unless overridden.
typedef struct UnsupportedField {
    const char *path;     // without *
    const char *harmless; // values; NULL when none is
    const char *when;     // "path=values" or "path!=values", for it to matter at all; or NULL
    const char *instead;  // what is drawn; NULL for "ignored"
} UnsupportedField;

typedef struct FieldTable {
    const char *name;                    // of the class, for messages
    const struct FieldTable *base;       // for fields that this table does not name; or NULL
    const char *read;                    // paths joined by ", "
    const char *no_effect;               // likewise; those of every object are implied
    const UnsupportedField *unsupported; // ends with a zeroed one; or NULL
} FieldTable;

#define UNSUPPORTED(...) .unsupported = ((const UnsupportedField[]){__VA_ARGS__, {0}})

// Start with {.arena = ..., .omissions = ..., .memo = ...}. Tables must be static.
typedef struct FieldAudit {
    Arena *arena;
    Omissions *omissions;
    Memo *memo;  // keeps the tables' indexes for later scenes
    Map tables;  // by the address of a table
    Map audited; // by the addresses of a table and of fields
} FieldAudit;

// Records a gap for each of `fields` that is not reproduced, unless they have been audited before.
// `subject` names their object or asset. Accepts NULL for either.
void field_audit(FieldAudit *audit, const FieldTable *table, const Field *fields,
                 const char *subject);
