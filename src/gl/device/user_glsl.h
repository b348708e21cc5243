// Fits a user's GLSL into one of our shaders, and maps the compiler's errors back to it.
//
// Their text goes last, so that its macros and mistakes cannot reach ours. Where it has a name that
// we also offer, it wins.
#pragma once

#include "scene/material.h"

// A uniform that will be given a value.
typedef struct UserUniform {
    const char *type, *name;
} UserUniform;

typedef LIST(UserUniform) UserUniforms;

// One stage of a custom material.
typedef struct UserGlsl {
    const ShaderSource *source;
    const char *entry_point; // its prototype
    UserUniforms uniforms;
} UserGlsl;

// What must come before our code, and what must follow it.
void user_glsl_append_head(Text *out, const UserGlsl *user);
void user_glsl_append_tail(Text *out, const UserGlsl *user);

// Turns a compiler's or linker's log into diagnostics at the user's file and line.
void user_glsl_report(const UserGlsl *user, const char *log, Diagnostics *diagnostics);
