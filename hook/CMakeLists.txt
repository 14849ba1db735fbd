if(NOT WIN32)
  return()
endif()

# Redirects functions of system DLLs. Include its headers as <hook/hook.h> and <hook/caller.h>.
add_library(hook STATIC caller.c hook.c instruction.c threads.c trampoline.c)
target_include_directories(hook PUBLIC ${PROJECT_SOURCE_DIR})
