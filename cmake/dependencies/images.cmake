# Image formats whose libraries are opened at run time.
find_soversion(TINYEXR tinyexr)
find_soversion(TIFF tiff)
find_soversion(WEBP webp)
pkg_check_modules(TIFF_HEADERS REQUIRED libtiff-4>=4.5)
target_include_directories(urprender_dependencies SYSTEM INTERFACE ${TIFF_HEADERS_INCLUDE_DIRS})
target_compile_definitions(urprender_dependencies INTERFACE
                           TINYEXR_SONAME="libtinyexr.so.${TINYEXR_SOVERSION}"
                           TIFF_SONAME="libtiff.so.${TIFF_SOVERSION}"
                           WEBP_SONAME="libwebp.so.${WEBP_SOVERSION}")
