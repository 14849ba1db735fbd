# Windows programs that call d3d8.dll, and running them under Wine.

# d3d8_import: the import library. MinGW has one for 32 bits alone.
add_library(d3d8_import INTERFACE)
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  target_link_libraries(d3d8_import INTERFACE -ld3d8)
else()
  set(exports ${PROJECT_SOURCE_DIR}/def/d3d8.def)
  set(library ${PROJECT_BINARY_DIR}/libd3d8_import.a)
  add_custom_command(OUTPUT ${library} DEPENDS ${exports} VERBATIM
    COMMAND ${CMAKE_DLLTOOL} --input-def ${exports} --dllname d3d8.dll --output-lib libd3d8_import.a)
  add_custom_target(d3d8_import_library DEPENDS ${library})
  add_dependencies(d3d8_import d3d8_import_library)
  target_link_libraries(d3d8_import INTERFACE ${library})
endif()

# add_d3d8_program(<name> <source>...): <name>/<name>.exe in the current build folder, with a copy
# of our DLL beside it. Each has its own folder, since the DLL reads its settings from there.
function(add_d3d8_program name)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE d3d8_import)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder})
  add_custom_command(OUTPUT ${folder}/d3d8.dll DEPENDS d3d8 VERBATIM
    COMMENT "Putting d3d8.dll beside ${name}"
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:d3d8> ${folder}/d3d8.dll)
  target_sources(${name} PRIVATE ${folder}/d3d8.dll)
  if(BUILD_TESTING)
    add_dependencies(${name} strict_d3d9)
  endif()
endfunction()

# add_wine_run(<test> <program> [TIMEOUT <seconds>] [ARGS <argument>...] [ENV <name=value>...]
# [CONFIGURATIONS <name>]): a test that runs a Windows program, in its own folder. Exit status 77 is
# reported as skipped. With CONFIGURATIONS it runs only under `ctest -C <name>`.
function(add_wine_run test program)
  cmake_parse_arguments(PARSE_ARGV 2 run "" TIMEOUT "ARGS;ENV;CONFIGURATIONS")
  if(NOT run_TIMEOUT)
    set(run_TIMEOUT 120)
  endif()
  add_test(NAME ${test} WORKING_DIRECTORY $<TARGET_FILE_DIR:${program}>
    CONFIGURATIONS ${run_CONFIGURATIONS}
    COMMAND ${PROJECT_SOURCE_DIR}/scripts/run-exe --time-limit ${run_TIMEOUT}
            $<TARGET_FILE:${program}> ${run_ARGS})
  # The lock: programs on one desktop take the focus and the display mode from each other.
  set_tests_properties(${test} PROPERTIES
    ENVIRONMENT "${run_ENV}" LABELS wine RESOURCE_LOCK desktop SKIP_RETURN_CODE 77)
endfunction()

# add_wine_test(<name> <source>... [TIMEOUT ...] [ARGS ...] [ENV ...]): both of the above.
function(add_wine_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" TIMEOUT "ARGS;ENV")
  add_d3d8_program(${name} ${test_UNPARSED_ARGUMENTS})
  add_wine_run(${name} ${name} TIMEOUT ${test_TIMEOUT} ARGS ${test_ARGS} ENV ${test_ENV})
endfunction()
