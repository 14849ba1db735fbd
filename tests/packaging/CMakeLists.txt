add_test(NAME library_symbols
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/library-symbols ${CMAKE_NM} $<TARGET_FILE:vs>)

if(WIN32)
  set(format pei-x86-64)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4)
    set(format pei-i386)
  endif()
  add_test(NAME dll_exports_and_imports
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/dll-interface $<TARGET_FILE:d3d8> ${format})
endif()

if(NOT CMAKE_CROSSCOMPILING AND NOT D3D8SW_FUZZERS)
  add_test(NAME installer COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installer)
  add_test(NAME installer_choice COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installer-choice)
  add_test(NAME installer_moves COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installer-moves)
  add_test(NAME archive_links COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/archive-links ${PROJECT_BINARY_DIR})
  add_test(NAME installed_library COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/library ${PROJECT_BINARY_DIR})
endif()
