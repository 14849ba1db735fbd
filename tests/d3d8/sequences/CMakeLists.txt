if(NOT WIN32)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_d3d8_program(sequences ${sources})
target_link_libraries(sequences PRIVATE wine_harness)
# Nearly all their time is llvmpipe compiling shaders, which is quicker unoptimised.
foreach(test by_default in_software with_render_scale with_antialiasing with_all_three)
  add_wine_run(sequences_${test} sequences TIMEOUT 300 ARGS ${test} ENV GALLIVM_PERF=nopt)
endforeach()
