# add_vstool_test(<name> <script> [<name=value>...])
function(add_vstool_test name script)
  add_test(NAME vstool_${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script}
                                       ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:vstool>)
  set_tests_properties(vstool_${name} PROPERTIES
    ENVIRONMENT "${ARGN}" SKIP_RETURN_CODE 77 LABELS "${labels}")
endfunction()

if(WIN32)
  set(labels wine)
else()
  add_vstool_test(usage usage)
  foreach(executor reference sse2)
    add_vstool_test(run_${executor} run-shaders EXECUTOR=${executor})
  endforeach()
endif()
add_vstool_test(run_avx2 run-shaders EXECUTOR=avx2)
add_vstool_test(files files)
add_vstool_test(captures captures)
