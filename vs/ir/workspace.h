/* An arena for memory that lives only while one kernel compiles. The functions behave as malloc and
 * its relatives do.
 *
 * Windows' heap decommits its free tail at once, so each compilation would fault its pages in
 * again, which takes longer than compiling. So on Windows a static block serves one thread at a
 * time, between vs_workspace_enter and vs_workspace_leave. Other threads, and what does not fit,
 * use the heap. */
#ifndef VS_WORKSPACE_H
#define VS_WORKSPACE_H

#include <stddef.h>

void vs_workspace_enter(void);
void vs_workspace_leave(void);

void *vs_workspace_malloc(size_t size);
void *vs_workspace_calloc(size_t count, size_t size);
void *vs_workspace_realloc(void *memory, size_t size);
void vs_workspace_free(void *memory);

#endif
