# Each fuzz_NAME.c is one libFuzzer program. scripts/fuzz builds, seeds and runs them.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS fuzzers)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_include_directories(${name} PRIVATE ..)
  target_link_libraries(${name} PRIVATE urprender_core)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
