if(WIN32)
  return()
endif()

set(dll ${PROJECT_SOURCE_DIR}/d3d8)
file(GLOB fixed_sources CONFIGURE_DEPENDS ${dll}/vertex/fixed/*.c)
add_library(vertex_units STATIC ${fixed_sources} ${dll}/base/fvf.c ${dll}/vertex/line_pattern.c
  ${dll}/vertex/patch/basis.c ${dll}/vertex/patch/mesh.c ${dll}/vertex/patch/npatch.c
  ${dll}/vertex/patch/tessellator.c)
target_include_directories(vertex_units PUBLIC ${dll} ${PROJECT_SOURCE_DIR})
target_link_libraries(vertex_units PUBLIC vs m)

add_library(vertex_scene STATIC scene.c formulas.c)
target_link_libraries(vertex_scene PUBLIC vertex_units cmocka)

foreach(topic fixed_cases fixed_random line_pattern npatch tessellator)
  add_unit_test(test_${topic} ${topic}.c)
  target_link_libraries(test_${topic} PRIVATE vertex_scene)
endforeach()
