# Living with other people's code: hooks, plugins, loaders and other hosts.
if(NOT WIN32)
  return()
endif()

add_d3d8_program(mods hooks.c loaders.c plugins.c ../player/child.c ../player/game.c)
target_link_libraries(mods PRIVATE wine_harness)
foreach(topic hooks loaders plugins)
  add_wine_run(mods_${topic} mods ARGS ${topic})
endforeach()

# What the tests put in a game's folder.
add_executable(small_game programs/small_game.c)
target_link_libraries(small_game PRIVATE d3d8_import)
add_library(plugin SHARED programs/plugin.c)
target_link_libraries(plugin PRIVATE d3d8_import)
add_library(dependency SHARED programs/dependency.c)
add_library(needy_plugin SHARED programs/needy_plugin.c)
target_link_libraries(needy_plugin PRIVATE dependency)
add_library(forwarder SHARED programs/forwarder.c)

set(programs small_game plugin dependency needy_plugin forwarder)
set_target_properties(${programs} PROPERTIES
  PREFIX "" RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/mods/programs)
target_link_options(forwarder PRIVATE -Wl,--kill-at)
add_dependencies(mods ${programs})

add_test(NAME mods_host_beside_game
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/host-beside-game $<TARGET_FILE_DIR:mods>)
set_tests_properties(mods_host_beside_game PROPERTIES
  LABELS wine RESOURCE_LOCK desktop SKIP_RETURN_CODE 77 TIMEOUT 300)
