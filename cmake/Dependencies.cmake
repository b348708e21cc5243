# The libraries urprender links, as one target. OSMesa, EGL and Assimp are opened at run time.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LINKED REQUIRED IMPORTED_TARGET
                  libcjson libpng libjpeg stb yaml-0.1 libxxhash libisal)
pkg_check_modules(CGLM REQUIRED cglm)
find_library(TINYEXR_LIBRARY tinyexr REQUIRED)

add_library(urprender_dependencies INTERFACE)
target_include_directories(urprender_dependencies SYSTEM INTERFACE ${CGLM_INCLUDE_DIRS})
target_link_libraries(urprender_dependencies INTERFACE
                      PkgConfig::LINKED ${TINYEXR_LIBRARY} Threads::Threads ${CMAKE_DL_LIBS} m)
