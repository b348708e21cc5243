// Findings as a SARIF 2.1.0 log, for code scanning.
#pragma once

#include "base/diagnostics.h"

void sarif_write(Text *out, const Diagnostics *findings);
