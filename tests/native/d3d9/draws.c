/* Buffers, vertex formats, and the bounds of draws. */
#include "fake.h"

struct buffer {
    struct object object;
    struct storage storage;
    size_t index_size;
};

struct declaration {
    struct object object;
    size_t vertex_sizes[STREAMS]; /* up to the end of the last element */
};

/* ---- Buffers ---- */

static void destroy_buffer(void *self)
{
    storage_destroy(&((struct buffer *)self)->storage);
}

static HRESULT lock(struct buffer *buffer, UINT offset, UINT size, void **out, DWORD flags)
{
    return storage_lock(&buffer->storage, offset, size ? size : buffer->storage.size - offset,
                        flags, out);
}

static HRESULT unlock(struct buffer *buffer)
{
    return storage_unlock(&buffer->storage);
}

#define BUFFER_METHODS                                                                             \
    UNKNOWN_METHODS, .Lock = (void *)lock, .Unlock = (void *)unlock,                               \
                     .PreLoad = (void *)method_succeed
static struct IDirect3DVertexBuffer9Vtbl vertex_buffer_methods = {BUFFER_METHODS};
static struct IDirect3DIndexBuffer9Vtbl index_buffer_methods = {BUFFER_METHODS};

static HRESULT allocate(struct buffer *buffer, UINT size, struct buffer **out)
{
    buffer->object.destroy = destroy_buffer;
    if (!storage_create(&buffer->storage, size)) {
        com_release(buffer);
        return D3DERR_OUTOFVIDEOMEMORY;
    }
    *out = buffer;
    return D3D_OK;
}

static HRESULT create_vertex_buffer(void *device, UINT size, DWORD usage, DWORD fvf, D3DPOOL pool,
                                    struct buffer **out, HANDLE *shared)
{
    return allocate(COM_CREATE(struct buffer, vertex_buffer_methods, device), size, out);
}

static HRESULT create_index_buffer(void *device, UINT size, DWORD usage, D3DFORMAT format,
                                   D3DPOOL pool, struct buffer **out, HANDLE *shared)
{
    struct buffer *buffer = COM_CREATE(struct buffer, index_buffer_methods, device);
    buffer->index_size = format == D3DFMT_INDEX16 ? 2 : 4;
    return allocate(buffer, size, out);
}

static HRESULT set_stream(struct device *device, UINT number, void *buffer, UINT offset,
                          UINT stride)
{
    struct stream *stream = &device->streams[number];
    com_bind(&stream->buffer, buffer);
    stream->offset = offset;
    stream->stride = stride;
    return D3D_OK;
}

static HRESULT set_indices(struct device *device, void *buffer)
{
    com_bind(&device->indices, buffer);
    return D3D_OK;
}

/* ---- Vertex formats ---- */

static struct IDirect3DVertexDeclaration9Vtbl declaration_methods = {UNKNOWN_METHODS};

static HRESULT create_declaration(void *device, const D3DVERTEXELEMENT9 *elements,
                                  struct declaration **out)
{
    /* By D3DDECLTYPE. */
    static const size_t sizes[] = {4, 8, 12, 16, 4, 4, 4, 8, 4, 4, 8, 4, 8, 4, 4, 4, 8};
    *out = COM_CREATE(struct declaration, declaration_methods, device);
    for (const D3DVERTEXELEMENT9 *element = elements; element->Stream != 0xff; element++) {
        size_t *size = &(*out)->vertex_sizes[element->Stream];
        *size = max(*size, element->Offset + sizes[element->Type]);
    }
    return D3D_OK;
}

static HRESULT set_declaration(struct device *device, void *declaration)
{
    com_bind(&device->declaration, declaration);
    device->fvf = 0;
    return D3D_OK;
}

static HRESULT set_fvf(struct device *device, DWORD fvf)
{
    com_bind(&device->declaration, NULL);
    device->fvf = fvf;
    return D3D_OK;
}

static size_t fvf_size(DWORD fvf)
{
    static const size_t position_floats[] = {0, 3, 4, 4, 5, 6, 7, 8};
    static const size_t coordinate_floats[] = {2, 3, 4, 1};
    size_t floats = position_floats[fvf >> 1 & 7] + (fvf & D3DFVF_NORMAL ? 3 : 0) +
                    __builtin_popcount(fvf & (D3DFVF_PSIZE | D3DFVF_DIFFUSE | D3DFVF_SPECULAR));
    for (DWORD set = 0; set < (fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT; set++)
        floats += coordinate_floats[fvf >> (16 + 2 * set) & 3];
    return floats * sizeof(float);
}

/* ---- Draws ---- */

static size_t vertex_count(D3DPRIMITIVETYPE type, size_t primitives)
{
    static const struct {
        size_t each, more;
    } counts[] = {[D3DPT_POINTLIST] = {1, 0},     [D3DPT_LINELIST] = {2, 0},
                  [D3DPT_LINESTRIP] = {1, 1},     [D3DPT_TRIANGLELIST] = {3, 0},
                  [D3DPT_TRIANGLESTRIP] = {1, 2}, [D3DPT_TRIANGLEFAN] = {1, 2}};
    return counts[type].each * primitives + counts[type].more;
}

static void check_range(const char *name, const struct buffer *buffer, size_t end)
{
    if (!buffer || buffer->storage.locked)
        fault("a draw's %s buffer is %s", name, buffer ? "locked" : "not set");
    if (end > buffer->storage.size)
        fault("a draw reads %zu bytes of a %s buffer of %zu", end, name, buffer->storage.size);
}

static void check_vertex(const struct device *device, int64_t vertex)
{
    if (vertex < 0)
        fault("a draw reads a vertex before its buffer");
    for (size_t i = 0; i < STREAMS; i++) {
        const struct stream *stream = &device->streams[i];
        const size_t size = device->declaration ? device->declaration->vertex_sizes[i]
                                                : (i ? 0 : fvf_size(device->fvf));
        if (size)
            check_range("vertex", stream->buffer, stream->offset + vertex * stream->stride + size);
    }
}

static HRESULT draw(struct device *device, D3DPRIMITIVETYPE type, UINT first, UINT primitives)
{
    if (primitives)
        check_vertex(device, (int64_t)(first + vertex_count(type, primitives) - 1));
    return D3D_OK;
}

static HRESULT draw_indexed(struct device *device, D3DPRIMITIVETYPE type, INT base, UINT lowest,
                            UINT range, UINT first, UINT primitives)
{
    const struct buffer *buffer = device->indices;
    const size_t end = first + vertex_count(type, primitives);
    if (!primitives)
        return D3D_OK;
    check_range("index", buffer, buffer ? end * buffer->index_size : 0);
    check_vertex(device, (int64_t)base + lowest);
    check_vertex(device, (int64_t)base + lowest + range - 1);
    for (size_t i = first; i < end; i++) {
        const void *bytes = buffer->storage.bytes;
        const UINT index =
            buffer->index_size == 2 ? ((const WORD *)bytes)[i] : ((const DWORD *)bytes)[i];
        if (index < lowest || index - lowest >= range)
            fault("the index %u is outside the %u vertices from %u", index, range, lowest);
    }
    return D3D_OK;
}

static HRESULT draw_from_memory(void *device, D3DPRIMITIVETYPE type, UINT primitives,
                                const void *vertices, UINT stride)
{
    touch(vertices, vertex_count(type, primitives) * stride);
    return D3D_OK;
}

void draws_set_methods(struct IDirect3DDevice9Vtbl *methods)
{
    methods->CreateVertexBuffer = (void *)create_vertex_buffer;
    methods->CreateIndexBuffer = (void *)create_index_buffer;
    methods->SetStreamSource = (void *)set_stream;
    methods->SetIndices = (void *)set_indices;
    methods->CreateVertexDeclaration = (void *)create_declaration;
    methods->SetVertexDeclaration = (void *)set_declaration;
    methods->SetFVF = (void *)set_fvf;
    methods->DrawPrimitive = (void *)draw;
    methods->DrawIndexedPrimitive = (void *)draw_indexed;
    methods->DrawPrimitiveUP = (void *)draw_from_memory;
}
