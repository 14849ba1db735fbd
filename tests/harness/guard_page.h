/* Memory that ends at a guard page. It lies at the top of the address space: above 2 GB in
 * a 32-bit program, and above 4 GB in a 64-bit one. */
#ifndef TESTS_GUARD_PAGE_H
#define TESTS_GUARD_PAGE_H

#include <stddef.h>

/* The size is rounded up to the alignment. Returns NULL when there is no room. */
void *guarded_alloc(size_t size, size_t alignment);

/* A copy whose last byte is the last that can be read. */
void *guarded_copy(const void *data, size_t size);

/* The block's addresses go on faulting for a while. */
void guarded_free(void *block);

#endif
