# Model formats. Each of these libraries is opened at run time, by a model that needs it.
find_soversion(UTF8PROC utf8proc)
find_soversion(MESHOPT meshoptimizer)
find_soversion(DRACO draco)

# Draco has only a C++ interface, so a small module stands between it and the program.
enable_language(CXX)
find_path(DRACO_INCLUDE_DIR draco/compression/decode.h REQUIRED)
add_library(urprender_draco MODULE "${PROJECT_SOURCE_DIR}/src/load/model/gltf/draco_module.cpp")
set_target_properties(urprender_draco PROPERTIES PREFIX "" OUTPUT_NAME urprender-draco CXX_STANDARD 17
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(urprender_draco SYSTEM PRIVATE ${DRACO_INCLUDE_DIR})
target_compile_options(urprender_draco PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                       $<$<BOOL:${URPRENDER_STRICT}>:-Werror>)
target_link_libraries(urprender_draco PRIVATE ${DRACO_LIBRARY})
add_dependencies(urprender_dependencies urprender_draco)
install(TARGETS urprender_draco LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/urprender)
file(RELATIVE_PATH module_from_program ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_LIBDIR}/urprender)

target_compile_definitions(urprender_dependencies INTERFACE
                           UTF8PROC_SONAME="libutf8proc.so.${UTF8PROC_SOVERSION}")
# Only for the files that use them, so that a change here rebuilds little.
set_property(SOURCE "${PROJECT_SOURCE_DIR}/src/load/model/gltf/meshopt.c" PROPERTY COMPILE_DEFINITIONS
             MESHOPT_SONAME="libmeshoptimizer.so.${MESHOPT_SOVERSION}")
set_property(SOURCE "${PROJECT_SOURCE_DIR}/src/load/model/gltf/draco.c" PROPERTY COMPILE_DEFINITIONS
             DRACO_MODULE_NAME="urprender-draco.so" DRACO_MODULE_FROM_LIBRARY="urprender"
             DRACO_MODULE_FROM_PROGRAM="${module_from_program}")
