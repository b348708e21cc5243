#include "shader/shaderlab/surface.h"

#include "shader/library.h"

#include <stdio.h>

enum { UNITY_MASK_RGB = 14, MAX_NAME_LENGTH = 256 };

// The word after "option:", or "" for the bare option; NULL when it is absent.
static const char *option_value(const SurfaceShader *surface, const char *option) {
    for (TokenSpan rest = surface->options; !span_is_empty(rest);) {
        const bool matches = token_is(span_take(&rest), option);
        const char *value = span_accept(&rest, ":") ? span_take(&rest)->text : "";
        if (matches) {
            return value;
        }
    }
    return NULL;
}

bool surface_has_option(const SurfaceShader *surface, const char *option) {
    return option_value(surface, option) != NULL;
}

SurfaceShader surface_shader_read(TokenSpan line, Diagnostics *diagnostics) {
    SurfaceShader surface = {.function = span_take(&line), .diagnostics = diagnostics};
    surface.lighting = span_take(&line)->text;
    surface.options = line;
    surface.vertex = option_value(&surface, "vertex");
    surface.final_color = option_value(&surface, "finalcolor");
    surface.alpha_test = option_value(&surface, "alphatest");
    const char *alpha = option_value(&surface, "alpha");
    const char *decal = option_value(&surface, "decal");
    const bool physical = word_is_in(surface.lighting, "Standard StandardSpecular");
    surface.is_decal = decal != NULL;
    if (decal) {
        surface.blend = strcmp(decal, "add") == 0 ? SURFACE_BLEND_ADD : SURFACE_BLEND_FADE;
    } else if (alpha) {
        const bool automatic = *alpha == '\0' || strcmp(alpha, "auto") == 0;
        const bool premultiplied = strcmp(alpha, "premul") == 0 || (automatic && physical);
        surface.blend = premultiplied ? SURFACE_BLEND_PREMULTIPLY : SURFACE_BLEND_FADE;
    }
    return surface;
}

bool surface_has_pass(const SurfaceShader *surface, LightMode mode) {
    return mode == LIGHT_MODE_FORWARD ||
           (mode == LIGHT_MODE_FORWARD_ADD && !surface_has_option(surface, "noforwardadd")) ||
           (mode == LIGHT_MODE_SHADOW_CASTER && surface_has_option(surface, "addshadow"));
}

static void set_blend(LabState *state, BlendFactor source, BlendFactor dest) {
    lab_state_set(state, LAB_SOURCE, (float)source);
    lab_state_set(state, LAB_SOURCE_ALPHA, (float)source);
    lab_state_set(state, LAB_DEST, (float)dest);
    lab_state_set(state, LAB_DEST_ALPHA, (float)dest);
    lab_state_set(state, LAB_Z_WRITE, 0);
}

void surface_set_state(const SurfaceShader *surface, LightMode mode, LabState *state) {
    const BlendFactor source = surface->blend == SURFACE_BLEND_FADE ? FACTOR_SRC_ALPHA : FACTOR_ONE;
    if (mode == LIGHT_MODE_SHADOW_CASTER) {
        lab_state_set(state, LAB_Z_WRITE, 1);
        return;
    }
    if (mode == LIGHT_MODE_FORWARD_ADD || surface->blend == SURFACE_BLEND_ADD) {
        set_blend(state, source, FACTOR_ONE);
    } else if (surface->blend != SURFACE_BLEND_NONE) {
        set_blend(state, source, FACTOR_ONE_MINUS_SRC_ALPHA);
    }
    if ((surface->blend != SURFACE_BLEND_NONE && !surface->is_decal) || surface->alpha_test) {
        lab_state_set(state, LAB_COLOR_MASK, UNITY_MASK_RGB);
    }
}

static void define_if(bool condition, const char *name, Text *out) {
    if (condition) {
        text_printf(out, "#define %s 1\n", name);
    }
}

void surface_write_prologue(const SurfaceShader *surface, LightMode mode, Text *out) {
    const bool transparent = surface->blend != SURFACE_BLEND_NONE && !surface->is_decal;
    const bool shadows = !transparent && !surface_has_option(surface, "noshadow");
    if (mode == LIGHT_MODE_SHADOW_CASTER) {
        text_append(out, "#pragma multi_compile_shadowcaster\n");
    } else if (mode == LIGHT_MODE_FORWARD) {
        text_printf(out, "#pragma multi_compile_fwdbase\n%s",
                    shadows ? "" : "#undef SHADOWS_SCREEN\n");
    } else {
        text_printf(out, "#pragma multi_compile_fwdadd%s\n",
                    shadows && surface_has_option(surface, "fullforwardshadows") ? "_fullshadows"
                                                                                 : "");
    }
    if (!surface_has_option(surface, "nofog") && !surface->final_color) {
        text_append(out, "#pragma multi_compile_fog\n#define URP_SURFACE_FOG\n");
    }
    define_if(surface->blend == SURFACE_BLEND_FADE, "_ALPHABLEND_ON", out);
    define_if(surface->blend == SURFACE_BLEND_PREMULTIPLY, "_ALPHAPREMULTIPLY_ON", out);
    define_if(surface->blend != SURFACE_BLEND_NONE || surface_has_option(surface, "keepalpha"),
              "URP_SURFACE_KEEP_ALPHA", out);
    define_if(surface_has_option(surface, "noambient"), "URP_SURFACE_NO_AMBIENT", out);
    define_if(surface_has_option(surface, "novertexlights"), "URP_SURFACE_NO_VERTEX_LIGHTS", out);
    define_if(surface_has_option(surface, "halfasview"), "URP_SURFACE_HALF_AS_VIEW", out);
    text_append(out, "#include \"" LIBRARY_FOLDER "builtin_surface_prologue.hlsl\"\n");
}

// What the epilogue is written from.
typedef struct Parts {
    const SurfaceShader *surface;
    const Declarations *declarations;
    const Declaration *function, *lighting, *input;
    const Declaration *vertex; // or NULL
} Parts;

static const Declaration *require(const Parts *parts, DeclarationKind kind, const char *name) {
    const Declaration *found = declarations_find(parts->declarations, kind, name);
    if (!found) {
        diagnose(parts->surface->diagnostics, DIAG_SHADER_COMPILE,
                 token_location(parts->surface->function), "the surface shader has no %s \"%s\"",
                 kind == DECLARATION_STRUCT ? "struct" : "function", name);
    }
    return found;
}

static const char *parameter_type(const Parts *parts, const Declaration *function, size_t index) {
    return declarations_type_name(parts->declarations, &function->members.items[index]);
}

static bool require_parameters(const Parts *parts, const Declaration *function, size_t least,
                               size_t most) {
    if (function && (function->members.count < least || function->members.count > most)) {
        return diagnose(parts->surface->diagnostics, DIAG_SHADER_COMPILE,
                        token_location(function->self.name),
                        "\"%s\" has the wrong number of parameters for a surface shader",
                        function->self.name->text);
    }
    return function != NULL;
}

static bool find_parts(Parts *parts) {
    const SurfaceShader *surface = parts->surface;
    char lighting[MAX_NAME_LENGTH];
    snprintf(lighting, sizeof lighting, "Lighting%s", surface->lighting);
    parts->function = require(parts, DECLARATION_FUNCTION, surface->function->text);
    if (!require_parameters(parts, parts->function, 2, 2)) {
        return false;
    }
    parts->lighting = require(parts, DECLARATION_FUNCTION, lighting);
    parts->input = require(parts, DECLARATION_STRUCT, parameter_type(parts, parts->function, 0));
    parts->vertex = surface->vertex ? require(parts, DECLARATION_FUNCTION, surface->vertex) : NULL;
    return require_parameters(parts, parts->lighting, 2, 4) && parts->input &&
           (!surface->vertex || require_parameters(parts, parts->vertex, 1, 2));
}

static bool assigns_normal(TokenSpan body, const char *output) {
    while (!span_is_empty(body)) {
        if (token_is(span_take(&body), output) && span_accept(&body, ".") &&
            span_accept(&body, "Normal")) {
            if (span_accept(&body, ".")) {
                span_take(&body);
            }
            if (word_is_in(span_peek(body, 0)->text, "= += -= *= /=")) {
                return true;
            }
        }
    }
    return false;
}

// A shader that assigns to the output's Normal works in tangent space.
static bool writes_normal(const Parts *parts) {
    const char *output_type = parameter_type(parts, parts->function, 1);
    LIST_EACH (const Declaration, function, parts->declarations->list) {
        for (size_t i = 0; function->kind == DECLARATION_FUNCTION && i < function->members.count;
             i++) {
            const Variable *parameter = &function->members.items[i];
            if ((parameter->qualifiers & QUALIFIER_OUT) && !function->self.name->from_library &&
                strcmp(parameter_type(parts, function, i), output_type) == 0 &&
                assigns_normal(function->tokens, parameter->name->text)) {
                return true;
            }
        }
    }
    return false;
}

// The expression, in builtin_surface.hlsl's terms, for a member of Input that Unity fills by name
// or by semantic; or NULL.
static const char *known_input(const Variable *member) {
    static const char *const by_name[][2] = {{"worldPos", "place.position"},
                                             {"worldNormal", "place.normal"},
                                             {"worldRefl", "place.reflection"},
                                             {"viewDir", "place.view"},
                                             {"screenPos", "place.screen"},
                                             {"lightDir", "place.light"},
                                             {"internalSurfaceTtoW0", "place.to_world[0]"},
                                             {"internalSurfaceTtoW1", "place.to_world[1]"},
                                             {"internalSurfaceTtoW2", "place.to_world[2]"}};
    static const char *const by_semantic[][2] = {{"COLOR COLOR0", "place.color"},
                                                 {"VFACE FACE", "urp_import_facing().x"},
                                                 {"SV_IsFrontFace", "urp_import_facing().x > 0"},
                                                 {"SV_POSITION VPOS", "urp_import_pixel()"}};
    for (size_t i = 0; i < COUNT_OF(by_name); i++) {
        if (token_is(member->name, by_name[i][0])) {
            return by_name[i][1];
        }
    }
    for (size_t i = 0; member->semantic && i < COUNT_OF(by_semantic); i++) {
        if (lab_word_index(member->semantic, by_semantic[i][0]) >= 0) {
            return by_semantic[i][1];
        }
    }
    return NULL;
}

// For "uv2_Detail": "_Detail", with 1 in *set. NULL for a member that is no texture coordinate.
static const char *texture_of(const Variable *member, int *set) {
    const char *name = member->name->text;
    if (strncmp(name, "uv", 2) != 0) {
        return NULL;
    }
    *set = name[2] >= '2' && name[2] <= '4' ? name[2] - '1' : 0;
    const char *texture = name + (*set > 0 ? 3 : 2);
    return *texture == '_' ? texture : NULL;
}

static bool has_member(const Declaration *record, const char *name) {
    LIST_EACH (const Variable, member, record->members) {
        if (token_is(member->name, name)) {
            return true;
        }
    }
    return false;
}

// The user's vertex function may take a struct of its own, whose members then stand for these.
static void write_vertex_call(const Parts *parts, Text *out) {
    static const char *const members[] = {"vertex",   "normal",    "tangent",   "color",
                                          "texcoord", "texcoord1", "texcoord2", "texcoord3"};
    const char *type = parts->vertex ? parameter_type(parts, parts->vertex, 0) : "appdata_full";
    text_printf(out, "#define URP_SURFACE_VERTEX_DATA %s\n#define URP_SURFACE_MODIFY_VERTEX ",
                type);
    if (parts->vertex) {
        text_printf(out, "%s(own%s); ", parts->vertex->self.name->text,
                    parts->vertex->members.count == 2 ? ", custom" : "");
    }
    const Declaration *record = declarations_find(parts->declarations, DECLARATION_STRUCT, type);
    for (size_t i = 0; record && i < COUNT_OF(members); i++) {
        if (has_member(record, members[i])) {
            text_printf(out, "v.%s = urp_widen(own.%s); ", members[i], members[i]);
        }
    }
    text_append(out, "\n");
}

// Three macros: the members that cross between the stages, how they are set, and how they are read.
static void write_input(const Parts *parts, Text *out) {
    enum { FIRST_FREE_TEXCOORD = 8, MOST_ROWS = 4 };
    const bool has_custom = parts->vertex && parts->vertex->members.count == 2;
    Text members = {0}, sent = {0}, received = {0};
    int texcoord = FIRST_FREE_TEXCOORD;
    LIST_EACH (const Variable, member, parts->input->members) {
        const char *name = member->name->text;
        const char *known = known_input(member);
        int set = 0;
        const char *texture = texture_of(member, &set);
        if (known) {
            text_printf(&received, "input.%s = %s; ", name, known);
        } else if (texture || has_custom) {
            text_printf(&members, "%s urp_%s : TEXCOORD%d; ", member->type.at->text, name,
                        texcoord);
            text_printf(&received, "input.%s = i.urp_%s; ", name, name);
            texcoord += MOST_ROWS;
        }
        if (texture) {
            text_printf(out, "float4 %s_ST;\n", texture);
            text_printf(&sent, "o.urp_%s = urp_widen(TRANSFORM_TEX(v.texcoord%.*d, %s)); ", name,
                        set > 0, set, texture);
        } else if (!known && has_custom) {
            text_printf(&sent, "o.urp_%s = custom.%s; ", name, name);
        }
    }
    text_printf(out,
                "#define URP_SURFACE_MEMBERS %s\n#define URP_SURFACE_SEND %s\n"
                "#define URP_SURFACE_RECEIVE %s\n",
                text_string(&members), text_string(&sent), text_string(&received));
    out->failed |= members.failed || sent.failed || received.failed;
    text_free(&members);
    text_free(&sent);
    text_free(&received);
}

static void write_lighting(const Parts *parts, Text *out) {
    const Declaration *lighting = parts->lighting;
    const char *name = lighting->self.name->text;
    const size_t count = lighting->members.count;
    const bool takes_gi = strcmp(parameter_type(parts, lighting, count - 1), "UnityGI") == 0;
    const char *arguments = count == 4 ? "o, l, v, attenuation" : "o, l, attenuation";
    if (takes_gi) {
        arguments = count == 3 ? "o, v, gi" : "o, gi";
        text_printf(out, "#define URP_SURFACE_GI %s_GI\n", name);
    }
    text_printf(out, "#define URP_SURFACE_LIGHT(o, l, v, attenuation, gi) %s(%s)\n", name,
                arguments);
}

bool surface_write_epilogue(const ProgramSource *source, const Declarations *declarations,
                            Text *out) {
    const SurfaceShader *surface = source->context;
    Parts parts = {surface, .declarations = declarations};
    if (!find_parts(&parts)) {
        return false;
    }
    text_printf(out, "#define URP_SURFACE_FUNCTION %s\n", surface->function->text);
    text_printf(out, "#define URP_SURFACE_INPUT %s\n", parts.input->self.name->text);
    text_printf(out, "#define URP_SURFACE_OUTPUT %s\n", parameter_type(&parts, parts.function, 1));
    const Declaration *output = declarations_find(declarations, DECLARATION_STRUCT,
                                                  parameter_type(&parts, parts.function, 1));
    define_if(output && has_member(output, "Occlusion"), "URP_SURFACE_OCCLUSION", out);
    define_if(writes_normal(&parts), "URP_SURFACE_TANGENT_SPACE", out);
    if (surface->final_color) {
        text_printf(out, "#define URP_SURFACE_FINAL_COLOR %s\n", surface->final_color);
    }
    if (surface->alpha_test) {
        text_printf(out, "float %s;\n#define URP_SURFACE_CUTOFF %s\n", surface->alpha_test,
                    surface->alpha_test);
    }
    write_vertex_call(&parts, out);
    write_input(&parts, out);
    write_lighting(&parts, out);
    text_append(out, "#pragma vertex urp_surface_vertex\n#pragma fragment urp_surface_fragment\n"
                     "#include \"" LIBRARY_FOLDER "builtin_surface.hlsl\"\n");
    return true;
}
