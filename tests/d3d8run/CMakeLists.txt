if(NOT WIN32)
  return()
endif()

# The program that d3d8run runs. It loads d3d8.dll with LoadLibrary; the samples import it.
add_d3d8_program(subject subject.c clocks.c input.c threads.c)
add_library(subject_early SHARED early.c)
set_target_properties(subject_early PROPERTIES
  PREFIX "" RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/subject)
target_link_libraries(subject PRIVATE subject_early dinput8 dxguid ole32)
add_dependencies(subject d3d8run)

foreach(topic usage frames failures time input)
  add_test(NAME d3d8run_${topic} WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/checks ${topic})
  set_tests_properties(d3d8run_${topic} PROPERTIES
    LABELS wine RESOURCE_LOCK desktop SKIP_RETURN_CODE 77)
endforeach()
