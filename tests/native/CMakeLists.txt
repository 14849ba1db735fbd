# The whole DLL as a Linux library, on a fake Direct3D 9 and a Win32 shim, for the sanitizers.
if(NOT D3D8SW_FUZZERS)
  return()
endif()

find_path(MINGW_INCLUDE_DIR d3d9.h HINTS /usr/share/mingw-w64/include REQUIRED)
add_compile_options(-fshort-wchar -fPIC -fno-sanitize=fuzzer-no-link,function
  "SHELL:-idirafter ${MINGW_INCLUDE_DIR}")
add_compile_definitions(COBJMACROS CONST_VTABLE=)

# Every function of these libraries that win32/ does not define returns 0, which nearly always means
# failure. So a new Win32 call in the DLL needs no work here unless drawing depends on its result.
find_path(MINGW_LIBRARY_DIR libkernel32.a HINTS /usr/x86_64-w64-mingw32/lib REQUIRED)
set(libraries kernel32 user32 gdi32 advapi32 shell32 winmm version)
list(TRANSFORM libraries REPLACE "(.+)" "lib\\1.a")
execute_process(COMMAND ${CMAKE_NM} --defined-only ${libraries} OUTPUT_VARIABLE symbols
  WORKING_DIRECTORY ${MINGW_LIBRARY_DIR} ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " T ([A-Z]|time[A-Z]|lstr)[A-Za-z0-9]*\n" stubs "${symbols}")
list(REMOVE_DUPLICATES stubs)
list(FILTER stubs EXCLUDE REGEX " SetLastError\n")
list(TRANSFORM stubs REPLACE " T (.*)\n" "STUB(\\1)\n")
list(JOIN stubs "" stubs)
file(CONFIGURE OUTPUT stubs.c CONTENT "
#define STUB(name) long name(void) __attribute__((weak, alias(\"unavailable\")));
void SetLastError(unsigned error);
static long unavailable(void) { SetLastError(120 /* ERROR_CALL_NOT_IMPLEMENTED */); return 0; }
${stubs}")
add_library(win32_stubs OBJECT ${CMAKE_CURRENT_BINARY_DIR}/stubs.c)
target_compile_options(win32_stubs PRIVATE -w)

# use_windows_sources(<target>): for sources that are written for Windows, and linted as such. DWORD
# is not `unsigned long` here, so warnings are left to the Windows builds.
function(use_windows_sources target)
  target_compile_options(${target} PRIVATE -Wno-everything -Werror=implicit-function-declaration)
  target_precompile_headers(${target} PRIVATE win32/prelude.h)
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()

# The DLL, which the tests load and unload as on Windows. It takes Win32 from the program.
set(root ${PROJECT_SOURCE_DIR})
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/d3d8/*.c ${root}/hook/*.c)
add_library(native_d3d8 MODULE ${sources})
add_profiles(native_d3d8)
add_commit_header(native_d3d8)
use_windows_sources(native_d3d8)
file(GLOB portable CONFIGURE_DEPENDS ${root}/d3d8/pixel/ps_*.c)
set_source_files_properties(${portable} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
set_target_properties(stb PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(native_d3d8 PRIVATE ${root}/d3d8 ${root})
target_link_libraries(native_d3d8 PRIVATE vs stb m)
target_link_options(native_d3d8 PRIVATE -Wl,-Bsymbolic
  -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=memalign)

# The topics of tests/d3d8/api that need no real window, picture or system call to reach their end.
set(topics back_buffers bad_arguments buffers compressed_copies copies default_state depth_bias
  draws empty_points failures fixed_function host_locks merging moved_states multipass
  multisampled_copies out_of_range palettes patches pixel_shaders primitive_counts process_vertices
  random_calls references released_objects render_targets reported_shaders reported_state reset
  resource_data shader_definitions shader_habits shader_outputs software_vertices state_blocks
  state_values textures unlike_textures vertex_shaders video_memory worst_cases)
list(TRANSFORM topics REPLACE "(.+)" "${root}/tests/d3d8/api/\\1.c" OUTPUT_VARIABLE topic_sources)
file(GLOB sources CONFIGURE_DEPENDS ${root}/tests/harness/*.c ${root}/tests/d3d8/sequences/*.c)
list(FILTER sources EXCLUDE REGEX "/(allocations|guard_page|against_wine)\\.c$")
add_library(windows_tests OBJECT ${sources} ${topic_sources})
use_windows_sources(windows_tests)
target_link_libraries(windows_tests PRIVATE vs)

file(GLOB sources CONFIGURE_DEPENDS *.c win32/*.c d3d9/*.c)
add_executable(native_tests ${sources})
add_dependencies(native_tests native_d3d8)
target_include_directories(native_tests PRIVATE .)
target_compile_definitions(native_tests PRIVATE D3D8_LIBRARY="$<TARGET_FILE:native_d3d8>")
target_compile_options(native_tests PRIVATE -Wno-unused-parameter -Wno-ignored-attributes
  "SHELL:-include ${CMAKE_CURRENT_SOURCE_DIR}/win32/prelude.h")
target_link_libraries(native_tests PRIVATE windows_tests win32_stubs vs m)
set_target_properties(native_tests PROPERTIES ENABLE_EXPORTS ON)

set(other_settings D3D8SW_FIXED_FUNCTION=software D3D8SW_RENDER_SCALE=1.5 D3D8SW_ANTIALIASING=4)
foreach(topic ${topics} sequences)
  foreach(test native_${topic} native_${topic}_upscaled)
    add_test(NAME ${test} COMMAND native_tests --ignore-checks ${topic})
    set_tests_properties(${test} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
  endforeach()
  set_tests_properties(native_${topic}_upscaled PROPERTIES ENVIRONMENT "${other_settings}")
endforeach()
# A game that releases its device too often leaves objects that can never be freed safely.
set_property(TEST native_references native_references_upscaled
  APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
