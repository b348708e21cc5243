// What identifies a finding through edits elsewhere in its file, and in another checkout.
#pragma once

#include "base/diagnostics.h"

enum { FINGERPRINT_DIGITS = 16 };

typedef struct Fingerprint {
    char hex[FINGERPRINT_DIGITS + 1];
} Fingerprint;

// The path from its Unity project's folder, such as "Assets/Level.unity"; NULL outside one.
const char *path_in_unity_project(const char *path);

// A hash of the id, the file's name (its path, in a Unity project), the key or object, and the
// message. Lines, list indices and the checkout's folder are left out, so two findings may share
// one. False when memory runs out.
bool finding_fingerprint(const Diagnostic *finding, Fingerprint *fingerprint);
