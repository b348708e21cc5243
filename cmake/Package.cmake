# The Debian package. scripts/package builds it.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The urprender project")
set(CPACK_PACKAGE_DESCRIPTION
    "Renders JSON scenes, glTF, FBX and OBJ models and Unity scenes on the CPU,
traces every camera and pass, and checks camera set-ups. Includes the C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# dpkg-shlibdeps finds what is linked. What is opened at run time is named here: OSMesa, or else all
# three parts of Mesa's EGL; the libraries whose headers we built with; the shader tools; and fonts.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libosmesa6 | libegl1" "libosmesa6 | libegl-mesa0" "libosmesa6 | libgl1-mesa-dri"
    libtinyexr${TINYEXR_SOVERSION} libtiff${TIFF_SOVERSION} libwebp${WEBP_SOVERSION}
    libutf8proc${UTF8PROC_SOVERSION} libmeshoptimizer${MESHOPT_SOVERSION}
    libfreetype${FREETYPE_SOVERSION} libharfbuzz${HARFBUZZ_SOVERSION}b libfribidi${FRIBIDI_SOVERSION}
    glslang-tools spirv-tools spirv-cross fonts-dejavu-core fonts-liberation2 fonts-droid-fallback)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "blender, fonts-noto-cjk")
list(JOIN CPACK_DEBIAN_PACKAGE_DEPENDS ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
include(CPack)
