// Diagnostics as they cross the public API, in both directions. Strings are shared, not copied.
#pragma once

#include "base/diagnostics.h"
#include "urprender/urprender.h"

// Leaves `formatted` NULL.
UrpMessage message_from_diagnostic(const Diagnostic *diagnostic);

// False when no diagnostic has the message's id, or memory has run out.
bool diagnostics_add_message(Diagnostics *diagnostics, const UrpMessage *message);
