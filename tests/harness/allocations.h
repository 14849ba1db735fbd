/* Watches the memory that our DLL allocates, through its import table.
 *
 * Its blocks then come from guard_page.h, so that an overrun or a use after free crashes the test.
 */
#ifndef TESTS_ALLOCATIONS_H
#define TESTS_ALLOCATIONS_H

#include "live_set.h"

struct allocations {
    struct live_set live;
    LONG count;               /* of requests, failed ones included */
    LONG fails_at;            /* the allocation that takes `count` to this number fails */
    bool unguarded;           /* no guard pages, for speed; set before the first allocation */
    bool refuses_code;        /* no page may become executable */
    LONG code_pages;          /* requests for executable pages */
    LONG writable_code_pages; /* those of them that were to be writable too */
};

extern struct allocations allocations;

/* Loads the DLL afresh, and watches it. */
void allocations_watch(void);

/* Unloads it, and checks that it left nothing behind. */
void allocations_finish(void);

#endif
