// Walks the names in GLSL and tells what each is doing there, without parsing the language.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum GlslRole {
    GLSL_USE,        // a value being used; never a type, a call, a member or a swizzle
    GLSL_LOCAL,      // declares a parameter, a local variable or a struct's member
    GLSL_VARIABLE,   // declares a variable outside any function, with no initializer
    GLSL_DEFINITION, // a function, a struct, a macro, or such a variable with an initializer
    GLSL_DIRECTIVE,  // a whole #version or #extension line
} GlslRole;

typedef struct GlslName {
    GlslRole role;
    const char *text; // points into the source
    size_t length;
    bool is_uniform; // its statement declares uniforms
} GlslName;

// Start with `at` set and the rest zeroed.
typedef struct GlslScanner {
    const char *at;
    size_t statement; // counts semicolons and braces
    size_t item;      // counts functions and other statements outside any function
    int braces, brackets;
    bool in_directive, in_initializer, in_uniform;
    bool expects_name; // the last token was a type, or a comma between declared names
    bool after_dot;
} GlslScanner;

// False at the end of the text. Accepts any text, valid or not.
bool glsl_next_name(GlslScanner *scanner, GlslName *name);

bool glsl_name_is(const GlslName *name, const char *word);
