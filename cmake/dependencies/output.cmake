# Output formats. libwebp is opened at run time.
find_soversion(WEBP_ENCODER webp)
target_compile_definitions(urprender_dependencies INTERFACE
                           WEBP_ENCODER_SONAME="libwebp.so.${WEBP_ENCODER_SOVERSION}")
