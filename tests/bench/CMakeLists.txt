if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/executor/CMakeLists.txt)
  add_subdirectory(executor)
endif()
