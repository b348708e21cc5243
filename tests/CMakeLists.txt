# Each tests/FOLDER/test_NAME.c is one cmocka program, FOLDER_NAME. The test_*.py files drive the
# built program through pytest.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC urprender_core PkgConfig::CMOCKA ${TINYEXR_LIBRARY})

file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.c)
foreach(source IN LISTS unit_tests)
  string(REGEX REPLACE "test_([^/]+)\\.c$" "\\1" name "${source}")
  string(REPLACE "/" "_" name "${name}")
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# The sweep makes each of these fail in turn.
if(TARGET api_allocation_failures)
  foreach(function malloc calloc realloc arena_alloc arena_copy arena_strdup arena_strndup
                   arena_printf arena_vprintf arena_reserve_one)
    target_link_options(api_allocation_failures PRIVATE LINKER:--wrap=${function})
  endforeach()
endif()
