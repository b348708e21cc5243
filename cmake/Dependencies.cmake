# The libraries urprender links, as one target. OSMesa and EGL are opened at run time.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LINKED REQUIRED IMPORTED_TARGET
                  libcjson libpng libjpeg stb yaml-0.1 libxxhash libisal)
pkg_check_modules(CGLM REQUIRED cglm)

# Of these only the headers are needed to build.
find_path(GL_INCLUDE_DIR GL/glcorearb.h REQUIRED)
find_path(EGL_INCLUDE_DIR EGL/egl.h REQUIRED)

# Sets NAME_SOVERSION to what follows ".so." in the name that the library is loaded by.
function(find_soversion name library)
  find_library(${name}_LIBRARY ${library} REQUIRED)
  execute_process(COMMAND "${CMAKE_OBJDUMP}" -p "${${name}_LIBRARY}" OUTPUT_VARIABLE headers)
  if(NOT headers MATCHES "SONAME +lib${library}\\.so\\.([^\n]+)")
    message(FATAL_ERROR "${${name}_LIBRARY} is not a versioned shared library")
  endif()
  set(${name}_SOVERSION "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

add_library(urprender_dependencies INTERFACE)
target_include_directories(urprender_dependencies SYSTEM INTERFACE ${CGLM_INCLUDE_DIRS}
                           ${GL_INCLUDE_DIR} ${EGL_INCLUDE_DIR})
target_link_libraries(urprender_dependencies INTERFACE
                      PkgConfig::LINKED Threads::Threads ${CMAKE_DL_LIBS} m)

# Each part of the product adds the libraries that only it uses.
file(GLOB parts CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/dependencies/*.cmake")
foreach(part IN LISTS parts)
  include("${part}")
endforeach()
