#include "holdings.h"

#include "report.h"

#include <stdint.h>
#include <stdlib.h>

enum { BUCKETS = 1021 };

struct holding {
    const void *object;
    const IDirect3DDevice9 *device;
    const char *origin;
    unsigned number;
    struct holding *next;
};

static struct holding *buckets[BUCKETS];
static SRWLOCK lock = SRWLOCK_INIT;

static struct holding **link_to(const void *object)
{
    struct holding **link = &buckets[(uintptr_t)object % BUCKETS];
    while (*link && (*link)->object != object)
        link = &(*link)->next;
    return link;
}

void holdings_add(IDirect3DDevice9 *device, const void *object, const char *origin)
{
    static unsigned count;

    AcquireSRWLockExclusive(&lock);
    struct holding **link = link_to(object);
    if (!*link)
        *link = calloc(1, sizeof(**link));
    if (!*link)
        report_fatal("out of memory");
    **link = (struct holding){object, device, origin, ++count, (*link)->next};
    ReleaseSRWLockExclusive(&lock);
}

unsigned holdings_find(const void *object)
{
    AcquireSRWLockShared(&lock);
    const struct holding *holding = *link_to(object);
    const unsigned number = holding ? holding->number : 0;
    ReleaseSRWLockShared(&lock);
    return number;
}

void holdings_remove(const void *object, unsigned number)
{
    AcquireSRWLockExclusive(&lock);
    struct holding **link = link_to(object), *holding = *link;
    if (holding && holding->number == number) {
        *link = holding->next;
        free(holding);
    }
    ReleaseSRWLockExclusive(&lock);
}

const char *holdings_any(const IDirect3DDevice9 *device)
{
    const char *origin = NULL;

    AcquireSRWLockShared(&lock);
    for (size_t i = 0; i < BUCKETS; i++)
        for (const struct holding *holding = buckets[i]; holding; holding = holding->next)
            if (holding->device == device)
                origin = holding->origin;
    ReleaseSRWLockShared(&lock);
    return origin;
}
