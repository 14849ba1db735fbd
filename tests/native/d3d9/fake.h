/* A Direct3D 9 that draws nothing, and shows a sanitizer every misuse of its memory.
 *
 * Objects are freed at their last release. Each lock returns a new block of just the locked size.
 * A draw that names an index or a vertex outside its buffer aborts the program. */
#ifndef TESTS_NATIVE_FAKE_H
#define TESTS_NATIVE_FAKE_H

#include <d3d9.h>
#include <stdbool.h>

enum { DESKTOP_WIDTH = 1024, DESKTOP_HEIGHT = 768, LARGEST_SIDE = 4096, STREAMS = 16, STAGES = 8 };

/* ---- object.c ---- */

/* The start of every COM object. */
struct object {
    const void *vtable;
    LONG references; /* public ones, which keep the parent alive */
    LONG owners;     /* one for each binding, and one while there are public references */
    struct object *parent;
    struct object *container; /* for a texture's level, which has no counts of its own */
    void (*destroy)(void *self);
};

/* Zeroed, with one public reference. The vtable's empty entries come to return E_NOTIMPL. */
void *com_create_sized(size_t size, void *vtable, size_t vtable_size, void *parent);
#define COM_CREATE(type, vtable, parent)                                                           \
    ((type *)com_create_sized(sizeof(type), &(vtable), sizeof(vtable), parent))
void vtable_complete(void *vtable, size_t size);

HRESULT com_query_interface(void *self, const IID *iid, void **out);
ULONG com_add_ref(void *self);
ULONG com_release(void *self);
#define UNKNOWN_METHODS                                                                            \
    .QueryInterface = (void *)com_query_interface, .AddRef = (void *)com_add_ref,                  \
    .Release = (void *)com_release

/* Stores an object or NULL in a pointer variable, which keeps it alive with no public reference. */
void com_bind(void *slot, void *object);

/* For a Get method: stores the object or NULL, with a new reference. */
HRESULT com_return(void *object, void *out);

/* For a method that has no results, and nothing to do. */
HRESULT method_succeed(void *self);

/* Aborts with a stack trace. */
_Noreturn void fault(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Makes the sanitizer check that the bytes can be read. */
void touch(const void *bytes, size_t size);

/* The bytes of a buffer, surface or volume. */
struct storage {
    BYTE *bytes;
    size_t size;
    BYTE *locked;
    size_t locked_offset, locked_size;
    bool is_read_only;
};

bool storage_create(struct storage *storage, uint64_t size);
void storage_destroy(struct storage *storage);
HRESULT storage_lock(struct storage *storage, size_t offset, size_t size, DWORD flags, void **out);
HRESULT storage_unlock(struct storage *storage);

/* ---- device.c ---- */

struct device {
    struct object object;
    struct swap_chain *swap_chain;
    struct object *target, *depth, *textures[STAGES], *vertex_shader, *pixel_shader;
    struct declaration *declaration;
    struct buffer *indices;
    struct stream {
        struct buffer *buffer;
        UINT offset, stride;
    } streams[STREAMS];
    DWORD fvf;
};

HRESULT device_create_fake(void *d3d, D3DPRESENT_PARAMETERS *parameters, IDirect3DDevice9 **out);

/* ---- adapter.c ---- */

void caps_get(D3DCAPS9 *caps);
extern const D3DDISPLAYMODE desktop_mode;

/* ---- images.c and draws.c: each fills its part of the device's vtable ---- */

void images_set_methods(struct IDirect3DDevice9Vtbl *methods);
void draws_set_methods(struct IDirect3DDevice9Vtbl *methods);

bool format_is_supported(D3DFORMAT format, DWORD usage);
bool samples_are_supported(D3DMULTISAMPLE_TYPE samples);
HRESULT surface_create(void *device, D3DSURFACE_DESC description, void *out);

#endif
