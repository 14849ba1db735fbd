# The settings for modders, seen under Wine.
if(NOT WIN32)
  return()
endif()

add_d3d8_program(inspecting capturing.c replacing.c ../player/child.c ../player/game.c
  ${PROJECT_SOURCE_DIR}/d3d8/player/font.c)
target_include_directories(inspecting PRIVATE ${PROJECT_SOURCE_DIR}/d3d8)
target_link_libraries(inspecting PRIVATE wine_harness vs)
add_custom_command(OUTPUT inspecting/vstool.exe DEPENDS vstool VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:vstool> inspecting/vstool.exe)
target_sources(inspecting PRIVATE inspecting/vstool.exe)

foreach(topic capturing replacing)
  add_wine_run(inspect_${topic} inspecting ARGS ${topic})
endforeach()
