# add_commit_header(<target>): lets the target include <d3d8sw_commit.h>, which defines
# D3D8SW_COMMIT. Each build runs this file as a script, and rewrites the header if it has changed.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(add_commit_header target)
    set(folder ${PROJECT_BINARY_DIR}/commit)
    set(write_header ${CMAKE_COMMAND} -Dsource=${PROJECT_SOURCE_DIR}
      -Dheader=${folder}/d3d8sw_commit.h -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
    if(NOT TARGET commit_header)
      add_custom_target(commit_header COMMAND ${write_header} VERBATIM
        BYPRODUCTS ${folder}/d3d8sw_commit.h)
      execute_process(COMMAND ${write_header}) # so that lint finds it before any build
    endif()
    add_dependencies(${target} commit_header)
    target_include_directories(${target} PRIVATE ${folder})
  endfunction()
  return()
endif()

cmake_policy(VERSION 3.25)

# `git archive` puts the commit here: see .gitattributes.
set(commit "$Format:%h$")
# Without a .git of our own, git would name the commit of any checkout that holds the source.
if(EXISTS ${source}/.git)
  execute_process(COMMAND git -C ${source} rev-parse --short=7 HEAD
    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND git --no-optional-locks -C ${source} status --porcelain -uno
    OUTPUT_VARIABLE changes ERROR_QUIET)
endif()
if(NOT commit MATCHES "^[0-9a-f]+$")
  set(commit unknown)
elseif(changes)
  string(APPEND commit -dirty)
endif()
file(CONFIGURE OUTPUT ${header} CONTENT "#define D3D8SW_COMMIT \"@commit@\"\n" @ONLY)
