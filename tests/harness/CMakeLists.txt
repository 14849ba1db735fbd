if(NOT WIN32)
  return()
endif()

# Checks, named tests with their main(), a device to draw on, and ways to watch the DLL.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(wine_harness STATIC ${sources})
target_link_libraries(wine_harness PUBLIC vs)

add_subdirectory(self_test)
