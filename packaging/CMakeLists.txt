set(summary "Direct3D 8 on Direct3D 9, with vertex shaders on the CPU")

# ---- cmake --install: the library and vstool ----

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/d3d8sw)
install(TARGETS vs EXPORT d3d8sw)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ TYPE INCLUDE)
install(EXPORT d3d8sw NAMESPACE d3d8sw:: FILE d3d8sw-config.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(d3d8sw-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/d3d8sw-config-version.cmake DESTINATION ${cmake_folder})

# Relative, so that --prefix can be chosen when installing, and the tree moved afterwards.
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(d3d8sw.pc.in d3d8sw.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/d3d8sw.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(TARGETS vstool)

# ---- The release archive: the `archive` component of three presets ----

set(in_archive COMPONENT archive EXCLUDE_FROM_ALL)
math(EXPR bits "8 * ${CMAKE_SIZEOF_VOID_P}")

if(WIN32)
  configure_file(version.rc.in version.rc @ONLY)
  add_library(version_resource OBJECT ${CMAKE_CURRENT_BINARY_DIR}/version.rc)
  # The project's flags are for the C compiler.
  set_target_properties(version_resource PROPERTIES COMPILE_OPTIONS "")
  target_link_libraries(d3d8 PRIVATE version_resource)
  install(TARGETS d3d8 RUNTIME DESTINATION win${bits} ${in_archive}
                       ARCHIVE COMPONENT unused EXCLUDE_FROM_ALL)
  install(TARGETS vstool DESTINATION win${bits} ${in_archive})
else()
  install(TARGETS vstool DESTINATION . ${in_archive})
endif()

if(NOT CMAKE_CROSSCOMPILING)
  install(FILES ../d3d8sw.ini ../LICENSE DESTINATION . ${in_archive})
  install(FILES archive-readme.md DESTINATION . RENAME README.md ${in_archive})
  install(FILES ../README.md DESTINATION . RENAME ABOUT.md ${in_archive})
  install(DIRECTORY ../docs DESTINATION . ${in_archive})
  # The manual links to it, by its place in the source.
  install(FILES ../d3d8/base/profiles.ini DESTINATION d3d8/base ${in_archive})
  install(PROGRAMS install.sh DESTINATION . ${in_archive})

  set(CPACK_GENERATOR ZIP)
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY ${summary})
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_SOURCE_DIR}/build/release)
  set(CPACK_PACKAGE_FILE_NAME d3d8sw-${PROJECT_VERSION})
  set(CPACK_STRIP_FILES ON)
  foreach(preset native win32 win64)
    list(APPEND CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_SOURCE_DIR}/build/${preset} d3d8sw archive /)
  endforeach()
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
