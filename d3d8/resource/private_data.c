#include "resource/private_data.h"

#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"

struct private_data {
    struct private_data *next;
    GUID tag;
    IUnknown *object; /* referenced, or NULL for plain bytes */
    DWORD size;
    BYTE bytes[];
};

/* The link that points to the tag's entry, or the last link. */
static struct private_data **find(struct private_data **list, REFGUID tag)
{
    struct private_data **link = list;

    while (*link && !IsEqualGUID(&(*link)->tag, tag))
        link = &(*link)->next;
    return link;
}

/* Unlinks first, since the object's Release is the game's code and may call us. */
static void discard(struct private_data **link)
{
    struct private_data *entry = *link;

    *link = entry->next;
    if (entry->object)
        IUnknown_Release(entry->object);
    free(entry);
}

void private_data_clear(struct private_data **list)
{
    while (*list)
        discard(list);
}

HRESULT private_data_set(struct private_data **list, REFGUID tag, const void *data, DWORD size,
                         DWORD flags)
{
    const bool is_object = flags & D3DSPD_IUNKNOWN;

    if (!tag || !game_memory_is_readable(data, size))
        return INVALID("the tag is null, or the data cannot be read");
    if (is_object && size != sizeof(IUnknown *))
        return INVALID("an object's size must be a pointer's, not %lu", size);

    struct private_data *entry = malloc(sizeof(*entry) + size);
    if (!entry)
        return NO_MEMORY();
    *entry = (struct private_data){.tag = *tag, .size = size};
    memcpy(entry->bytes, is_object ? (const void *)&data : data, size);
    if (is_object) {
        entry->object = (IUnknown *)data;
        IUnknown_AddRef(entry->object);
    }

    struct private_data **link = find(list, tag);
    entry->next = *link;
    *link = entry;
    if (entry->next)
        discard(&entry->next);
    return D3D_OK;
}

HRESULT private_data_get(struct private_data **list, REFGUID tag, void *data, DWORD *size)
{
    if (!tag)
        return INVALID("the tag is null");
    const struct private_data *entry = *find(list, tag);
    if (!entry)
        return D3DERR_NOTFOUND;
    if (!size)
        return INVALID("the size pointer is null");

    const DWORD room = *size;
    *size = entry->size;
    if (!data)
        return D3D_OK;
    if (room < entry->size)
        return D3DERR_MOREDATA;
    memcpy(data, entry->bytes, entry->size);
    if (entry->object)
        IUnknown_AddRef(entry->object);
    return D3D_OK;
}

HRESULT private_data_free(struct private_data **list, REFGUID tag)
{
    if (!tag)
        return INVALID("the tag is null");
    struct private_data **link = find(list, tag);
    if (!*link)
        return D3DERR_NOTFOUND;
    discard(link);
    return D3D_OK;
}
