# Each setting's effect, seen under Wine.
if(NOT WIN32)
  return()
endif()

set(topics antialiasing log picture profiles settings_file shadow_maps switches)
list(APPEND topics mending not_carried_out)
list(APPEND topics render_scale)
list(TRANSFORM topics APPEND .c OUTPUT_VARIABLE sources)
add_d3d8_program(settings ${sources} confined.c game.c host_view.c screen.c
  ${PROJECT_SOURCE_DIR}/d3d8/player/font.c)
target_include_directories(settings PRIVATE ${PROJECT_SOURCE_DIR}/d3d8)
target_link_libraries(settings PRIVATE wine_harness vs)

foreach(topic ${topics})
  add_wine_run(settings_${topic} settings ARGS ${topic})
endforeach()

add_test(NAME settings_confined
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-confined $<TARGET_FILE:settings>)
set_tests_properties(settings_confined PROPERTIES
  LABELS wine RESOURCE_LOCK desktop SKIP_RETURN_CODE 77)
