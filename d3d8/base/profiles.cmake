# add_profiles(<target>): builds profiles.ini into a target, as the string profiles_built_in.
function(add_profiles target)
  set(data ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/profiles.ini)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data})
  file(READ ${data} bytes HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes ${bytes})
  file(CONFIGURE OUTPUT profiles_built_in.c @ONLY
    CONTENT "#include \"base/profiles.h\"\nconst char profiles_built_in[] = {\n@bytes@0};\n")
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/profiles_built_in.c)
endfunction()
