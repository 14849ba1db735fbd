#include "host/internal/call.h"

#include <string.h>

struct postponed {
    struct postponed *next;
    IUnknown *object;
};

static struct postponed *postponed;

void host_call_failed(const char *function, const char *call, HRESULT result)
{
    log_refusal(function, result, "the host failed %.*s", (int)strcspn(call, "("), call);
}

void host_release(IUnknown *object)
{
    if (!object)
        return;
    if (!lock_caller_is_reentrant()) {
        CALL_VOID(IUnknown_Release(object));
        return;
    }
    /* Without memory the object is leaked, which is better than a hang. */
    struct postponed *entry = malloc(sizeof(*entry));
    if (entry) {
        *entry = (struct postponed){postponed, object};
        postponed = entry;
    }
}

void host_finish_releases(void)
{
    while (postponed && !lock_caller_is_reentrant()) {
        struct postponed *entry = postponed;
        postponed = entry->next;
        CALL_VOID(IUnknown_Release(entry->object));
        free(entry);
    }
}
