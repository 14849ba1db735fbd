# host/upscale/, by what a window shows that is larger than the game's picture.
if(NOT WIN32)
  return()
endif()

set(topics fitting locations)
list(TRANSFORM topics APPEND .c OUTPUT_VARIABLE sources)
add_d3d8_program(upscale_tests ${sources} scene.c ../player/game.c ../player/screen.c)
target_link_libraries(upscale_tests PRIVATE wine_harness)
foreach(topic ${topics})
  add_wine_run(upscale_${topic} upscale_tests ARGS ${topic})
endforeach()
