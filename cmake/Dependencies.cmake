# The libraries urprender links, as one target. OSMesa, EGL and Assimp are opened at run time.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LINKED REQUIRED IMPORTED_TARGET
                  libcjson libpng libjpeg stb yaml-0.1 libxxhash libisal)
pkg_check_modules(CGLM REQUIRED cglm)
find_library(TINYEXR_LIBRARY tinyexr REQUIRED)

# Of these only the headers are needed to build.
find_path(GL_INCLUDE_DIR GL/glcorearb.h REQUIRED)
find_path(EGL_INCLUDE_DIR EGL/egl.h REQUIRED)
pkg_check_modules(ASSIMP REQUIRED assimp)
string(REGEX MATCH "^[0-9]+" ASSIMP_SOVERSION "${ASSIMP_VERSION}")

add_library(urprender_dependencies INTERFACE)
target_include_directories(urprender_dependencies SYSTEM INTERFACE ${CGLM_INCLUDE_DIRS}
                           ${GL_INCLUDE_DIR} ${EGL_INCLUDE_DIR} ${ASSIMP_INCLUDE_DIRS})
target_link_libraries(urprender_dependencies INTERFACE
                      PkgConfig::LINKED ${TINYEXR_LIBRARY} Threads::Threads ${CMAKE_DL_LIBS} m)
