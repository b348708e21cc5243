// The expressions of #if and #elif.
#pragma once

#include "shader/hlsl/macros.h"

// `line` is what follows the directive's name. A name that is no macro counts as 0.
bool condition_evaluate(Macros *macros, TokenSpan line, const Token *directive, bool *holds);
