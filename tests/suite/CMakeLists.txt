# The runner is the same for both bitnesses, and every machine runs the 64-bit one.
if(NOT WIN32 OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  return()
endif()

foreach(topic suite_file runs)
  add_test(NAME d3d8suite_${topic} WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/checks ${topic})
endforeach()
