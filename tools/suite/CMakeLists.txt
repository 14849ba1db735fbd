if(CMAKE_CROSSCOMPILING)
  return()
endif()

set(in_archive COMPONENT archive EXCLUDE_FROM_ALL)
install(PROGRAMS ../d3d8suite DESTINATION . ${in_archive})
install(DIRECTORY ./ DESTINATION suite ${in_archive} PATTERN CMakeLists.txt EXCLUDE)
