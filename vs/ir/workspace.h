/* Memory that lives only while one kernel compiles. The functions behave as the C library's.
 *
 * Windows' heap gives its free tail back to the system at once, so each compilation would fault
 * its pages in anew, which takes longer than compiling. There a static block serves one thread at
 * a time, between workspace_enter and workspace_leave; the heap serves the rest. */
#ifndef VS_WORKSPACE_H
#define VS_WORKSPACE_H

#include <stddef.h>

void workspace_enter(void);
void workspace_leave(void);

void *workspace_malloc(size_t size);
void *workspace_calloc(size_t count, size_t size);
void *workspace_realloc(void *memory, size_t size);
void workspace_free(void *memory);

#endif
