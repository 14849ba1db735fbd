/* Reference counts, and lockable bytes. */
#include "fake.h"

#include <sanitizer/asan_interface.h>
#include <stdarg.h>

enum { LARGEST_RESOURCE = 1 << 29 };

void fault(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("fake d3d9: ", stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    __sanitizer_print_stack_trace();
    abort();
}

void touch(const void *bytes, size_t size)
{
    const volatile BYTE *poisoned = __asan_region_is_poisoned((void *)bytes, size);
    if (poisoned)
        (void)*poisoned;
}

/* ---- Objects ---- */

/* The caller removes the arguments, so one function serves for any method. */
HRESULT method_succeed(void *self)
{
    touch(self, sizeof(struct object));
    return D3D_OK;
}

static HRESULT method_missing(void *self)
{
    fputs("fake d3d9: a method is not implemented\n", stderr);
    __sanitizer_print_stack_trace();
    return E_NOTIMPL;
}

void vtable_complete(void *vtable, size_t size)
{
    void **methods = vtable;
    for (size_t i = 0; i < size / sizeof(*methods); i++)
        if (!methods[i])
            methods[i] = method_missing;
}

void *com_create_sized(size_t size, void *vtable, size_t vtable_size, void *parent)
{
    struct object *object = calloc(1, size);
    if (!object)
        fault("out of memory");
    vtable_complete(vtable, vtable_size);
    *object = (struct object){.vtable = vtable, .parent = parent};
    com_add_ref(object);
    return object;
}

static struct object *counted(struct object *object)
{
    return object->container ? object->container : object;
}

static void remove_owner(struct object *object)
{
    if (InterlockedDecrement(&object->owners))
        return;
    if (object->destroy)
        object->destroy(object);
    free(object);
}

HRESULT com_query_interface(void *self, const IID *iid, void **out)
{
    *out = NULL;
    return E_NOINTERFACE;
}

ULONG com_add_ref(void *self)
{
    struct object *object = counted(self);
    const ULONG references = InterlockedIncrement(&object->references);
    if (references == 1) {
        InterlockedIncrement(&object->owners);
        if (object->parent)
            com_add_ref(object->parent);
    }
    return references;
}

ULONG com_release(void *self)
{
    struct object *object = counted(self), *parent = object->parent;
    const LONG references = InterlockedDecrement(&object->references);
    if (references < 0)
        fault("an object is released once too often");
    if (!references) {
        remove_owner(object);
        if (parent)
            com_release(parent);
    }
    return references;
}

void com_bind(void *slot, void *object)
{
    struct object *old;
    memcpy(&old, slot, sizeof(void *));
    memcpy(slot, &object, sizeof(void *));
    if (object)
        InterlockedIncrement(&counted(object)->owners);
    if (old)
        remove_owner(counted(old));
}

HRESULT com_return(void *object, void *out)
{
    if (object)
        com_add_ref(object);
    memcpy(out, &object, sizeof(void *));
    return D3D_OK;
}

/* ---- Storage ---- */

bool storage_create(struct storage *storage, uint64_t size)
{
    storage->size = size;
    storage->bytes = size && size <= LARGEST_RESOURCE ? calloc(1, size) : NULL;
    return storage->bytes;
}

void storage_destroy(struct storage *storage)
{
    free(storage->bytes);
    free(storage->locked);
}

HRESULT storage_lock(struct storage *storage, size_t offset, size_t size, DWORD flags, void **out)
{
    if (!size || offset > storage->size || size > storage->size - offset)
        fault("a lock of %zu bytes at %zu, in %zu", size, offset, storage->size);
    if (storage->locked)
        return D3DERR_INVALIDCALL;
    if (!(storage->locked = malloc(size)))
        return E_OUTOFMEMORY;
    storage->locked_offset = offset;
    storage->locked_size = size;
    storage->is_read_only = flags & D3DLOCK_READONLY;
    *out = memcpy(storage->locked, storage->bytes + offset, size);
    return D3D_OK;
}

HRESULT storage_unlock(struct storage *storage)
{
    if (!storage->locked)
        return D3DERR_INVALIDCALL;
    if (!storage->is_read_only)
        memcpy(storage->bytes + storage->locked_offset, storage->locked, storage->locked_size);
    free(storage->locked);
    storage->locked = NULL;
    return D3D_OK;
}
