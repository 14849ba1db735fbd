# The parts of the DLL that are portable C: tested natively, and then seen in pixels under Wine.
if(WIN32)
  add_wine_test(units_on_wine on_wine/patches.c on_wine/pixel_shaders.c)
  target_include_directories(units_on_wine PRIVATE . ${PROJECT_SOURCE_DIR}/d3d8)
  target_link_libraries(units_on_wine PRIVATE wine_harness vs)
  return()
endif()

set(dll ${PROJECT_SOURCE_DIR}/d3d8)
add_library(dll_units STATIC
  ${dll}/patch/basis.c
  ${dll}/patch/tessellator.c
  ${dll}/pixel/ps_program.c
  ${dll}/pixel/ps_rewrite.c
  ${dll}/pixel/ps_tokens.c
  ${dll}/pixel/ps_translate.c
  ${dll}/pixel/ps_validate.c
  ${dll}/player/settings_parse.c
  pixel_model.c)
target_include_directories(dll_units PUBLIC ${dll})
target_link_libraries(dll_units PUBLIC vs m)

foreach(topic pixel_rules pixel_rewrite settings_syntax tessellator)
  add_unit_test(test_${topic} ${topic}.c)
  target_link_libraries(test_${topic} PRIVATE dll_units)
endforeach()
target_compile_definitions(test_settings_syntax PRIVATE
  EXAMPLE_SETTINGS="${PROJECT_SOURCE_DIR}/d3d8sw.ini")

if(D3D8SW_FUZZERS)
  foreach(topic pixel settings)
    add_fuzzer(fuzz_${topic} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${topic} fuzz_${topic}.c)
    target_link_libraries(fuzz_${topic} PRIVATE dll_units)
  endforeach()
endif()
