# The rewriter is portable C: tested natively, and then seen in pixels under Wine.
set(dll ${PROJECT_SOURCE_DIR}/d3d8)
if(WIN32)
  add_wine_test(pixel_on_host on_host.c)
  target_include_directories(pixel_on_host PRIVATE ${dll})
  target_link_libraries(pixel_on_host PRIVATE wine_harness vs)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS ${dll}/pixel/ps_*.c)
add_library(pixel_units STATIC ${sources} pixel_model.c pixel_validator.c)
target_include_directories(pixel_units PUBLIC ${dll})
target_link_libraries(pixel_units PUBLIC vs m)

foreach(topic pixel_rules pixel_rewrite pixel_random)
  add_unit_test(test_${topic} ${topic}.c)
  target_link_libraries(test_${topic} PRIVATE pixel_units)
endforeach()

if(D3D8SW_FUZZERS)
  add_fuzzer(fuzz_pixel ${CMAKE_CURRENT_SOURCE_DIR}/seeds fuzz_pixel.c)
  target_link_libraries(fuzz_pixel PRIVATE pixel_units)
endif()
