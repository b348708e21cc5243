# Fonts. All three libraries are opened at run time.
pkg_check_modules(TEXT REQUIRED freetype2>=24.0.18 harfbuzz fribidi>=1.0) # FreeType 2.11
find_soversion(FREETYPE freetype)
find_soversion(HARFBUZZ harfbuzz)
find_soversion(FRIBIDI fribidi)
target_include_directories(urprender_dependencies SYSTEM INTERFACE ${TEXT_INCLUDE_DIRS})
target_compile_definitions(urprender_dependencies INTERFACE
                           FREETYPE_SONAME="libfreetype.so.${FREETYPE_SOVERSION}"
                           HARFBUZZ_SONAME="libharfbuzz.so.${HARFBUZZ_SOVERSION}"
                           FRIBIDI_SONAME="libfribidi.so.${FRIBIDI_SOVERSION}")
