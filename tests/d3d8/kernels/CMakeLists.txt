# How often the DLL compiles, seen under Wine.
if(NOT WIN32)
  return()
endif()

add_d3d8_program(kernel_cache kernel_cache.c)
target_link_libraries(kernel_cache PRIVATE wine_harness)
add_wine_run(dll_kernel_cache kernel_cache TIMEOUT 300)
