if(NOT WIN32)
  return()
endif()

# Checks, named tests with their main(), and a device to draw on.
add_library(wine_harness STATIC harness/check.c harness/dll.c harness/fixture.c)
target_include_directories(wine_harness PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
