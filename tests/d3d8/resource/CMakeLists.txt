if(NOT WIN32)
  return()
endif()

add_d3d8_program(resource_tests backing_store.c expansions.c staging.c update_texture.c texels.c)
target_link_libraries(resource_tests PRIVATE wine_harness)
foreach(topic backing_store expansions staging update_texture)
  add_wine_run(resource_${topic} resource_tests TIMEOUT 300 ARGS ${topic})
endforeach()
