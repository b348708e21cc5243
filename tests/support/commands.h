// Pieces of scene text for tests of command buffers. Each ends in a comma, so they join into lists.
#pragma once

#define BUFFER(event, commands) "{'event': '" event "', 'commands': [" commands "]},"
#define OP(op, keys) "{'op': '" op "', " keys "},"

#define GET(name, keys) OP("get_temporary_rt", "'name': '" name "', " keys)
#define RELEASE(name) OP("release_temporary_rt", "'name': '" name "'")
#define SET_TARGET(target, keys) OP("set_render_target", "'target': '" target "', " keys)
#define CLEAR(keys) OP("clear_render_target", keys)
#define BLIT(source, dest) OP("blit", "'source': '" source "', 'dest': '" dest "'")
#define COPY(source, dest, keys)                                                                   \
    OP("copy_texture", "'source': '" source "', 'dest': '" dest "', " keys)
#define SET_TEXTURE(name, value)                                                                   \
    OP("set_global_texture", "'name': '" name "', 'value': '" value "'")
#define BEGIN(name) OP("begin_sample", "'name': '" name "'")
#define END(name) OP("end_sample", "'name': '" name "'")

// A custom material's keys, for a shader that returns this expression.
#define SHADER(expression)                                                                         \
    "'shader': 'custom', 'fragment_source': 'vec4 frag() { return " expression "; }'"
#define SAMPLER(uniform) SHADER("texture(" uniform ", uv)")
#define PAINT(dest, material) OP("blit", "'dest': '" dest "', 'material': {" material "}")
#define DRAW(material) OP("draw_mesh", "'mesh': 'quad', 'material': {" material "}")
