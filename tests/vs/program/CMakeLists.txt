if(WIN32)
  add_executable(program_d3dx d3dx.c)
  target_link_libraries(program_d3dx PRIVATE vs)
  set_target_properties(program_d3dx PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_wine_run(program_d3dx program_d3dx)
  return()
endif()

add_library(program_support STATIC support.c)
target_link_libraries(program_support PUBLIC vs cmocka)

foreach(name assembler capture declarations decoder encodings limits preprocessor round_trips rules
             values)
  add_unit_test(program_${name} ${name}.c)
  target_link_libraries(program_${name} PRIVATE program_support)
endforeach()
target_compile_definitions(program_capture PRIVATE
  VERSION_1_CAPTURE="${CMAKE_CURRENT_SOURCE_DIR}/seeds/capture/version-1.capture")

# Makes each of the library's allocations fail in turn.
add_unit_test(program_memory memory.c)
target_link_libraries(program_memory PRIVATE program_support)
target_link_options(program_memory PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)

if(D3D8SW_FUZZERS)
  add_fuzzer(fuzz_assembler ${CMAKE_CURRENT_SOURCE_DIR}/seeds/text fuzz_assembler.c)
  add_fuzzer(fuzz_capture ${CMAKE_CURRENT_SOURCE_DIR}/seeds/capture fuzz_capture.c)
endif()
