if(WIN32)
  return()
endif()

set(dll ${PROJECT_SOURCE_DIR}/d3d8)
add_library(vertex_units STATIC ${dll}/vertex/patch/basis.c ${dll}/vertex/patch/tessellator.c)
target_include_directories(vertex_units PUBLIC ${dll})
target_link_libraries(vertex_units PUBLIC vs m)

add_unit_test(test_tessellator tessellator.c)
target_link_libraries(test_tessellator PRIVATE vertex_units)
