// Reads JSON values into structs, as their types describe.
#pragma once

#include "load/json/reader.h"

// What every LIST looks like, for code that does not know the item's type. Copy it with memcpy.
typedef LIST(char) AnyList;

// Goes on past faults, so as to report them all. False if there was one.
bool read_value(const Value *value, const Type *type, void *out);

// The parts of read_value, which has checked the sort of value and runs the outer hooks. A value
// that is no object reads as a record with every key absent.
bool read_record(const Value *value, const Type *record, void *out);
bool read_tagged(const Value *value, const Type *tagged, void *out);
bool read_scalar(const Value *value, const Type *type, void *out);

// Gives the LIST at `out` one zeroed item for each in `value`, unless it has them already.
bool allocate_list(const Value *value, const Type *list, void *out);
