// Text from an input as plain text in XML, HTML and Markdown.
#pragma once

#include "base/text.h"

// For an element's content or a quoted attribute, in XML or HTML.
void markup_append_xml(Text *out, const char *string);
// For the middle of a line or a table cell, in GitHub's or GitLab's Markdown.
void markup_append_markdown(Text *out, const char *string);
