#include "reset_blockers.h"

#include "report.h"

#include <stdint.h>
#include <stdlib.h>

enum { BUCKETS = 1021 };

struct blocker {
    const void *object;
    const IDirect3DDevice9 *device;
    const char *origin;
    unsigned number;
    struct blocker *next;
};

static struct blocker *buckets[BUCKETS];
static SRWLOCK lock = SRWLOCK_INIT;

static struct blocker **link_to(const void *object)
{
    struct blocker **link = &buckets[(uintptr_t)object % BUCKETS];
    while (*link && (*link)->object != object)
        link = &(*link)->next;
    return link;
}

void reset_blockers_add(IDirect3DDevice9 *device, const void *object, const char *origin)
{
    static unsigned count;

    AcquireSRWLockExclusive(&lock);
    struct blocker **link = link_to(object);
    if (!*link)
        *link = calloc(1, sizeof(**link));
    if (!*link)
        report_fatal("out of memory");
    **link = (struct blocker){object, device, origin, ++count, (*link)->next};
    ReleaseSRWLockExclusive(&lock);
}

unsigned reset_blockers_find(const void *object)
{
    AcquireSRWLockShared(&lock);
    const struct blocker *blocker = *link_to(object);
    const unsigned number = blocker ? blocker->number : 0;
    ReleaseSRWLockShared(&lock);
    return number;
}

void reset_blockers_remove(const void *object, unsigned number)
{
    AcquireSRWLockExclusive(&lock);
    struct blocker **link = link_to(object), *blocker = *link;
    if (blocker && blocker->number == number) {
        *link = blocker->next;
        free(blocker);
    }
    ReleaseSRWLockExclusive(&lock);
}

const char *reset_blockers_any(const IDirect3DDevice9 *device)
{
    const char *origin = NULL;

    AcquireSRWLockShared(&lock);
    for (size_t i = 0; i < BUCKETS; i++)
        for (const struct blocker *blocker = buckets[i]; blocker; blocker = blocker->next)
            if (blocker->device == device)
                origin = blocker->origin;
    ReleaseSRWLockShared(&lock);
    return origin;
}
