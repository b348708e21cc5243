# Model formats. Assimp is opened at run time.
pkg_check_modules(ASSIMP REQUIRED assimp)
find_soversion(ASSIMP assimp)
target_include_directories(urprender_dependencies SYSTEM INTERFACE ${ASSIMP_INCLUDE_DIRS})
target_compile_definitions(urprender_dependencies INTERFACE
                           ASSIMP_SONAME="libassimp.so.${ASSIMP_SOVERSION}")
