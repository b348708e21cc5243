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

#ifdef URP_ON_CANVAS
in vec2 urp_canvas_point;
uniform vec4 urp_mask_rect; // left, bottom, right and top, in the canvas's pixels
#endif

vec4 frag() {
    urp_translated_main();
#ifdef URP_ON_CANVAS
    if (any(lessThan(urp_canvas_point, urp_mask_rect.xy)) || any(greaterThan(urp_canvas_point, urp_mask_rect.zw)) ||
        urp_program_color.a < urp_cutoff) {
        discard;
    }
#endif
    return urp_program_color;
}
