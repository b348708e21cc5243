// Fragments that nothing will come of. Under MSAA, llvmpipe shades even those that failed the depth
// test, which are about half. It has real branches only at the ends of loops and inside its filters.
#ifndef URP_HIDDEN
#define URP_HIDDEN

#if defined(URP_FRAGMENT_STAGE) && defined(GL_ARB_ES3_1_compatibility) && defined(GL_ARB_derivative_control) && !defined(CUSTOM_FRAGMENT)
bool is_hidden() {
    return gl_HelperInvocation;
}

// Then not even a derivative depends on it.
bool is_quad_hidden() {
    float alone = float(is_hidden());
    float in_row = alone * (1.0 - abs(dFdxFine(alone)));
    return in_row * (1.0 - abs(dFdyFine(in_row))) > 0.0;
}
#else
bool is_hidden() {
    return false;
}

bool is_quad_hidden() {
    return false;
}
#endif

#endif
