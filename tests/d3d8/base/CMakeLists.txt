set(dll ${PROJECT_SOURCE_DIR}/d3d8)

if(WIN32)
  add_wine_test(watching watch.c ../player/game.c ${dll}/base/watch.c ${dll}/base/file_tree.c
    ${dll}/base/folder_changes.c ${dll}/base/files.c ${dll}/base/map.c ${dll}/base/clock.c)
  target_include_directories(watching PRIVATE ${dll})
  target_link_libraries(watching PRIVATE wine_harness)
  return()
endif()

add_library(base_units STATIC ${dll}/base/settings_parse.c ${dll}/base/settings_text.c
  ${dll}/base/settings_values.c ${dll}/base/settings_suggest.c ${dll}/base/profiles.c)
add_profiles(base_units)
target_include_directories(base_units PUBLIC ${dll})
target_link_libraries(base_units PUBLIC vs m)

add_unit_test(test_settings_syntax settings_syntax.c)
target_link_libraries(test_settings_syntax PRIVATE base_units)
target_compile_definitions(test_settings_syntax PRIVATE
  EXAMPLE_SETTINGS="${PROJECT_SOURCE_DIR}/d3d8sw.ini")

add_unit_test(test_profiles profiles.c)
target_link_libraries(test_profiles PRIVATE base_units)
target_compile_definitions(test_profiles PRIVATE
  PROFILE_DOCS="${PROJECT_SOURCE_DIR}/docs/profiles.md")

if(D3D8SW_FUZZERS)
  add_fuzzer(fuzz_settings ${CMAKE_CURRENT_SOURCE_DIR}/seeds fuzz_settings.c)
  target_link_libraries(fuzz_settings PRIVATE base_units)
endif()
