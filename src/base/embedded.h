// Text files compiled into the program by cmake/Embed.cmake.
#pragma once

typedef struct EmbeddedFile {
    const char *name; // without its folder; NULL ends a table
    const char *text;
} EmbeddedFile;

// The text of the file called `name`, or NULL.
const char *embedded_text(const EmbeddedFile *table, const char *name);
