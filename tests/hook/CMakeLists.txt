if(NOT WIN32)
  return()
endif()

add_wine_test(hooks hooks.c)
target_link_libraries(hooks PRIVATE wine_harness hook winmm)
