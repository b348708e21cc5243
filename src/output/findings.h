// Diagnostics for people and for CI systems.
#pragma once

#include "base/diagnostics.h"

typedef enum FindingsFormat {
    FINDINGS_TEXT,
    FINDINGS_JSON,
    FINDINGS_GITHUB,
    FINDINGS_SARIF,
} FindingsFormat;

// As --format spells them. Indexed by FindingsFormat; ends with NULL.
extern const char *const findings_format_names[];

// Appends one whole document, so merge the diagnostics of several inputs first.
void findings_write(Text *out, const Diagnostics *findings, FindingsFormat format);
