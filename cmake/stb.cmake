# stb: reads and writes picture files. It is headers alone, so the build machine's copy serves every
# target. The reader and the writer are separate objects, and a program links only those it calls.
find_path(STB_INCLUDE_DIR stb_image.h HINTS /usr/include/stb REQUIRED)
file(CONFIGURE OUTPUT stb_image.c CONTENT [[
#define STB_IMAGE_IMPLEMENTATION
#include <stb_image.h>
]])
file(CONFIGURE OUTPUT stb_image_write.c CONTENT [[
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>
]])
add_library(stb STATIC EXCLUDE_FROM_ALL
  ${PROJECT_BINARY_DIR}/stb_image.c ${PROJECT_BINARY_DIR}/stb_image_write.c)
target_include_directories(stb SYSTEM PUBLIC ${STB_INCLUDE_DIR})
# Without thread-local storage, which would give the DLL start-up code and another import.
target_compile_definitions(stb PRIVATE STBI_NO_THREAD_LOCALS
  STBI_ONLY_PNG STBI_ONLY_TGA STBI_ONLY_BMP STBI_ONLY_JPEG)
target_compile_options(stb PRIVATE -w)
