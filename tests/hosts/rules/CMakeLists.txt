# Plain Direct3D 9 programs that test the strict host.
add_executable(strict_rules rig.c devices.c resources.c copies.c draws.c shaders.c behaviour.c)
target_link_libraries(strict_rules PRIVATE wine_harness d3d9 d3dx9_43)
add_dependencies(strict_rules strict_d3d9)
add_wine_run(strict_rules strict_rules TIMEOUT 300 ENV WINE_D3D9_RULES=strict)

add_executable(strict_offender offender.c)
target_link_libraries(strict_offender PRIVATE d3d9)
add_dependencies(strict_offender strict_d3d9)
add_test(NAME strict_verdicts
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/verdicts $<TARGET_FILE:strict_offender>)
set_tests_properties(strict_verdicts PROPERTIES
  LABELS wine RESOURCE_LOCK desktop SKIP_RETURN_CODE 77)
