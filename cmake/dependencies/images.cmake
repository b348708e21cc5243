# Image formats. tinyexr is opened at run time.
find_soversion(TINYEXR tinyexr)
target_compile_definitions(urprender_dependencies INTERFACE
                           TINYEXR_SONAME="libtinyexr.so.${TINYEXR_SOVERSION}")
