file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(vs STATIC ${sources})
target_include_directories(vs
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE . ${PROJECT_SOURCE_DIR})
target_compile_options(vs PRIVATE -Wconversion)
set_target_properties(vs PROPERTIES OUTPUT_NAME d3d8sw-vs POSITION_INDEPENDENT_CODE ON)
