/* The device, its swap chains, and the states that draws do not check. */
#include "fake.h"

/* ---- Swap chains ---- */

struct swap_chain {
    struct object object;
    struct object *back_buffer;
};

static void destroy_swap_chain(void *self)
{
    com_bind(&((struct swap_chain *)self)->back_buffer, NULL);
}

static HRESULT get_chain_buffer(struct swap_chain *chain, UINT index, D3DBACKBUFFER_TYPE type,
                                void *out)
{
    return index ? D3DERR_INVALIDCALL : com_return(chain->back_buffer, out);
}

static struct IDirect3DSwapChain9Vtbl swap_chain_methods = {
    UNKNOWN_METHODS,
    .Present = (void *)method_succeed,
    .GetBackBuffer = (void *)get_chain_buffer,
};

static HRESULT create_swap_chain(struct device *device, D3DPRESENT_PARAMETERS *parameters,
                                 struct swap_chain **out)
{
    RECT client = {0, 0, 8, 8};
    GetClientRect(parameters->hDeviceWindow, &client);
    const D3DSURFACE_DESC description = {
        .Format = parameters->BackBufferFormat ? parameters->BackBufferFormat : desktop_mode.Format,
        .Usage = D3DUSAGE_RENDERTARGET,
        .MultiSampleType = parameters->MultiSampleType,
        .Width = parameters->BackBufferWidth ? parameters->BackBufferWidth : (UINT)client.right,
        .Height = parameters->BackBufferHeight ? parameters->BackBufferHeight : (UINT)client.bottom,
    };
    struct object *surface;
    const HRESULT result = surface_create(device, description, &surface);
    if (FAILED(result))
        return result;
    *out = COM_CREATE(struct swap_chain, swap_chain_methods, device);
    (*out)->object.destroy = destroy_swap_chain;
    com_bind(&(*out)->back_buffer, surface);
    com_release(surface);
    return D3D_OK;
}

/* ---- The device's life ---- */

static void unbind_all(void *self)
{
    struct device *device = self;
    void *const slots[] = {&device->swap_chain,    &device->target,       &device->depth,
                           &device->vertex_shader, &device->pixel_shader, &device->declaration,
                           &device->indices};
    for (size_t i = 0; i < ARRAYSIZE(slots); i++)
        com_bind(slots[i], NULL);
    for (size_t i = 0; i < STAGES; i++)
        com_bind(&device->textures[i], NULL);
    for (size_t i = 0; i < STREAMS; i++)
        com_bind(&device->streams[i].buffer, NULL);
    device->fvf = 0;
}

static HRESULT reset(struct device *device, D3DPRESENT_PARAMETERS *parameters)
{
    struct swap_chain *chain;
    const HRESULT result = create_swap_chain(device, parameters, &chain);
    if (FAILED(result))
        return result;
    unbind_all(device);
    com_bind(&device->swap_chain, chain);
    com_bind(&device->target, chain->back_buffer);
    com_release(chain);
    return D3D_OK;
}

/* ---- Questions ---- */

static UINT get_available_memory(void *self)
{
    return 1 << 30;
}

static HRESULT get_caps(void *self, D3DCAPS9 *caps)
{
    caps_get(caps);
    return D3D_OK;
}

static HRESULT get_display_mode(void *self, UINT chain, D3DDISPLAYMODE *mode)
{
    *mode = desktop_mode;
    return D3D_OK;
}

static HRESULT get_raster_status(void *self, UINT chain, D3DRASTER_STATUS *status)
{
    *status = (D3DRASTER_STATUS){.InVBlank = TRUE};
    return D3D_OK;
}

static HRESULT validate(void *self, DWORD *passes)
{
    *passes = 1;
    return D3D_OK;
}

static HRESULT get_swap_chain(struct device *device, UINT index, void *out)
{
    return com_return(device->swap_chain, out);
}

static HRESULT get_back_buffer(struct device *device, UINT chain, UINT index,
                               D3DBACKBUFFER_TYPE type, void *out)
{
    return get_chain_buffer(device->swap_chain, index, type, out);
}

static struct IDirect3DQuery9Vtbl query_methods = {
    UNKNOWN_METHODS,
    .Issue = (void *)method_succeed,
    .GetData = (void *)method_succeed,
};

static HRESULT create_query(void *self, D3DQUERYTYPE type, struct object **out)
{
    if (type != D3DQUERYTYPE_EVENT)
        return D3DERR_NOTAVAILABLE;
    if (out)
        *out = COM_CREATE(struct object, query_methods, self);
    return D3D_OK;
}

/* ---- Bindings ---- */

static HRESULT set_target(struct device *device, DWORD index, void *surface)
{
    if (index || !surface)
        return D3DERR_INVALIDCALL;
    com_bind(&device->target, surface);
    return D3D_OK;
}

static HRESULT get_target(struct device *device, DWORD index, void *out)
{
    return com_return(device->target, out);
}

static HRESULT set_depth(struct device *device, void *surface)
{
    com_bind(&device->depth, surface);
    return D3D_OK;
}

static HRESULT get_depth(struct device *device, void *out)
{
    com_return(device->depth, out);
    return device->depth ? D3D_OK : D3DERR_NOTFOUND;
}

static HRESULT set_texture(struct device *device, DWORD stage, void *texture)
{
    com_bind(&device->textures[stage], texture);
    return D3D_OK;
}

static HRESULT get_texture(struct device *device, DWORD stage, void *out)
{
    return com_return(device->textures[stage], out);
}

/* ---- Shaders and state blocks ---- */

static struct IDirect3DVertexShader9Vtbl vertex_shader_methods = {UNKNOWN_METHODS};
static struct IDirect3DPixelShader9Vtbl pixel_shader_methods = {UNKNOWN_METHODS};
static struct IDirect3DStateBlock9Vtbl block_methods = {
    UNKNOWN_METHODS,
    .Capture = (void *)method_succeed,
    .Apply = (void *)method_succeed,
};

static void read_tokens(const volatile DWORD *tokens)
{
    while (*tokens != D3DSIO_END)
        tokens++;
}

static HRESULT create_vertex_shader(void *self, const DWORD *tokens, struct object **out)
{
    read_tokens(tokens);
    *out = COM_CREATE(struct object, vertex_shader_methods, self);
    return D3D_OK;
}

static HRESULT create_pixel_shader(void *self, const DWORD *tokens, struct object **out)
{
    read_tokens(tokens);
    *out = COM_CREATE(struct object, pixel_shader_methods, self);
    return D3D_OK;
}

static HRESULT create_block(void *self, D3DSTATEBLOCKTYPE type, struct object **out)
{
    *out = COM_CREATE(struct object, block_methods, self);
    return D3D_OK;
}

static HRESULT set_vertex_shader(struct device *device, void *shader)
{
    com_bind(&device->vertex_shader, shader);
    return D3D_OK;
}

static HRESULT set_pixel_shader(struct device *device, void *shader)
{
    com_bind(&device->pixel_shader, shader);
    return D3D_OK;
}

static HRESULT get_pixel_shader(struct device *device, void *out)
{
    return com_return(device->pixel_shader, out);
}

/* ---- Values, which are read and dropped ---- */

static HRESULT set_constants(void *self, UINT first, const float *values, UINT count)
{
    touch(values, count * sizeof(float[4]));
    return D3D_OK;
}

static HRESULT set_transform(void *self, D3DTRANSFORMSTATETYPE type, const D3DMATRIX *matrix)
{
    touch(matrix, sizeof(*matrix));
    return D3D_OK;
}

static HRESULT set_light(void *self, DWORD index, const D3DLIGHT9 *light)
{
    touch(light, sizeof(*light));
    return D3D_OK;
}

static HRESULT set_material(void *self, const D3DMATERIAL9 *material)
{
    touch(material, sizeof(*material));
    return D3D_OK;
}

static HRESULT set_clip_plane(void *self, DWORD index, const float *plane)
{
    return set_constants(self, index, plane, 1);
}

static HRESULT set_viewport(void *self, const D3DVIEWPORT9 *viewport)
{
    touch(viewport, sizeof(*viewport));
    return D3D_OK;
}

static HRESULT clear(void *self, DWORD count, const D3DRECT *rects, DWORD flags, D3DCOLOR color,
                     float depth, DWORD stencil)
{
    touch(rects, count * sizeof(*rects));
    return D3D_OK;
}

static struct IDirect3DDevice9Vtbl methods = {
    UNKNOWN_METHODS,
    .Reset = (void *)reset,
    .CreateAdditionalSwapChain = (void *)create_swap_chain,
    .GetAvailableTextureMem = (void *)get_available_memory,
    .GetDeviceCaps = (void *)get_caps,
    .GetDisplayMode = (void *)get_display_mode,
    .GetRasterStatus = (void *)get_raster_status,
    .ValidateDevice = (void *)validate,
    .GetSwapChain = (void *)get_swap_chain,
    .GetBackBuffer = (void *)get_back_buffer,
    .CreateQuery = (void *)create_query,
    .SetRenderTarget = (void *)set_target,
    .GetRenderTarget = (void *)get_target,
    .SetDepthStencilSurface = (void *)set_depth,
    .GetDepthStencilSurface = (void *)get_depth,
    .SetTexture = (void *)set_texture,
    .GetTexture = (void *)get_texture,
    .CreateVertexShader = (void *)create_vertex_shader,
    .CreatePixelShader = (void *)create_pixel_shader,
    .CreateStateBlock = (void *)create_block,
    .SetVertexShader = (void *)set_vertex_shader,
    .SetPixelShader = (void *)set_pixel_shader,
    .GetPixelShader = (void *)get_pixel_shader,
    .SetVertexShaderConstantF = (void *)set_constants,
    .SetPixelShaderConstantF = (void *)set_constants,
    .SetTransform = (void *)set_transform,
    .SetLight = (void *)set_light,
    .SetMaterial = (void *)set_material,
    .SetClipPlane = (void *)set_clip_plane,
    .SetViewport = (void *)set_viewport,
    .Clear = (void *)clear,
    .TestCooperativeLevel = (void *)method_succeed,
    .EvictManagedResources = (void *)method_succeed,
    .SetCursorProperties = (void *)method_succeed,
    .SetCursorPosition = (void *)method_succeed,
    .ShowCursor = (void *)method_succeed,
    .Present = (void *)method_succeed,
    .SetGammaRamp = (void *)method_succeed,
    .BeginScene = (void *)method_succeed,
    .EndScene = (void *)method_succeed,
    .LightEnable = (void *)method_succeed,
    .SetRenderState = (void *)method_succeed,
    .SetTextureStageState = (void *)method_succeed,
    .SetSamplerState = (void *)method_succeed,
    .SetScissorRect = (void *)method_succeed,
    .SetSoftwareVertexProcessing = (void *)method_succeed,
};

__attribute__((constructor)) static void set_methods(void)
{
    images_set_methods(&methods);
    draws_set_methods(&methods);
}

HRESULT device_create_fake(void *d3d, D3DPRESENT_PARAMETERS *parameters, IDirect3DDevice9 **out)
{
    struct device *device = COM_CREATE(struct device, methods, d3d);
    device->object.destroy = unbind_all;
    const HRESULT result = reset(device, parameters);
    if (SUCCEEDED(result))
        com_return(device, out);
    com_release(device);
    return result;
}
