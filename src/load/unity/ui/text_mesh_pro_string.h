// What TextMeshPro does to its string before it reads the tags.
#pragma once

#include "load/unity/convert/import.h"

// The component's text with its escapes decoded, and its styles replaced by the tags that they
// stand for in its style sheet. Never NULL.
const char *text_mesh_pro_string(Import *import, const Field *fields);
