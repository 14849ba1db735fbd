# The examples fail or skip on purpose, so only check-verdicts runs them.
add_d3d8_program(harness_examples examples.c)
target_link_libraries(harness_examples PRIVATE wine_harness)
add_wine_run(example_pass harness_examples CONFIGURATIONS examples ARGS passes)
add_wine_run(example_skip harness_examples CONFIGURATIONS examples ARGS passes skips)
add_wine_run(example_all harness_examples CONFIGURATIONS examples)

add_test(NAME harness_verdicts
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-verdicts $<TARGET_FILE:harness_examples>)
set_tests_properties(harness_verdicts PROPERTIES
  LABELS wine RESOURCE_LOCK desktop SKIP_RETURN_CODE 77)
