add_compile_options(-Wall -Wextra -Werror -Wstrict-prototypes -Wmissing-prototypes -Wshadow -Wvla)
add_compile_definitions(D3D8SW_VERSION="${PROJECT_VERSION}")

# A fused multiply-add would make results depend on the CPU.
add_compile_options(-ffp-contract=off)

if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  # Games call us with the x87 at 24 bits and the stack aligned to 4 bytes.
  add_compile_options(-msse2 -mfpmath=sse -mstackrealign)
endif()

if(WIN32)
  add_compile_definitions(COBJMACROS CONST_VTABLE= __USE_MINGW_ANSI_STDIO=1)
  add_link_options(-static)
endif()
