# The game's screen, by what the game is told and by what a player sees.
if(NOT WIN32)
  return()
endif()

set(topics display_mode dpi focus full_screen overlays pacing pointer scaling window window_size)
list(TRANSFORM topics APPEND .c OUTPUT_VARIABLE sources)
add_d3d8_program(screen ${sources} scene.c ../player/child.c
  ../player/game.c ../player/host_view.c ../player/screen.c)
target_link_libraries(screen PRIVATE wine_harness hook stb)

add_executable(dpi_game programs/dpi_game.c)
target_link_libraries(dpi_game PRIVATE d3d8_import)
set_target_properties(dpi_game PROPERTIES RUNTIME_OUTPUT_DIRECTORY screen/programs)
add_dependencies(screen dpi_game)

add_library(d3d9_observer MODULE observer.c)
target_link_options(d3d9_observer PRIVATE -Wl,--kill-at)
target_compile_options(d3d9_observer PRIVATE -fno-optimize-sibling-calls)
set_target_properties(d3d9_observer PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY screen)
add_dependencies(screen d3d9_observer)

foreach(topic ${topics})
  add_wine_run(screen_${topic} screen ARGS ${topic})
endforeach()
