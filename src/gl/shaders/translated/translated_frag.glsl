// The fragment stage's imports, and the frag() that runs the program.
vec4 urp_program_color = vec4(0.0);

vec4 urp_import_pixel() {
    return vec4(urp_frag_coord.xyz, 1.0 / urp_frag_coord.w);
}

vec4 urp_import_facing() {
    return vec4(gl_FrontFacing ? 1.0 : -1.0);
}

void urp_import_set_color(vec4 color) {
    urp_program_color = color;
}

void urp_import_set_depth(float depth) {
    urp_frag_depth = depth;
}

#include "user_translated"

vec4 frag() {
    urp_translated_main();
    return urp_program_color;
}
