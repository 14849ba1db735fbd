if(NOT WIN32)
  return()
endif()

file(GLOB agent_sources CONFIGURE_DEPENDS agent/*.c)
add_library(d3d8run_agent MODULE ${agent_sources} inject.c)
set_target_properties(d3d8run_agent PROPERTIES
  PREFIX "" OUTPUT_NAME d3d8run-agent LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(d3d8run_agent PRIVATE hook winmm dxguid)
# After a tail call, a hooked function would take the agent's own call for the program's.
target_compile_options(d3d8run_agent PRIVATE -fno-optimize-sibling-calls)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(d3d8run ${sources})
target_link_libraries(d3d8run PRIVATE vs stb)
target_link_options(d3d8run PRIVATE -municode)
add_dependencies(d3d8run d3d8run_agent)

math(EXPR bits "8 * ${CMAKE_SIZEOF_VOID_P}")
install(TARGETS d3d8run d3d8run_agent DESTINATION win${bits} COMPONENT archive EXCLUDE_FROM_ALL)
