/* A null or bad argument gets Direct3D 8's error, and changes nothing. */
#include "harness/allocations.h"
#include "harness/guard_page.h"
#include "harness/object_kinds.h"

TEST(a_null_pointer_to_a_state_method_is_refused)
{
    IDirect3DDevice8 *device = device_open();
    DWORD shader = shader_use(device, PASS_THROUGH), pixel_shader;
    MUST(device, CreatePixelShader, pixel_color_from_c0, &pixel_shader);
    OK(device, LightEnable, 0, TRUE);
    INVALID(device, SetTransform, D3DTS_WORLD, NULL);
    INVALID(device, GetTransform, D3DTS_WORLD, NULL);
    INVALID(device, MultiplyTransform, D3DTS_WORLD, NULL);
    INVALID(device, SetViewport, NULL);
    INVALID(device, GetViewport, NULL);
    INVALID(device, SetMaterial, NULL);
    INVALID(device, GetMaterial, NULL);
    INVALID(device, SetLight, 0, NULL);
    INVALID(device, GetLight, 0, NULL);
    INVALID(device, GetLightEnable, 0, NULL);
    INVALID(device, SetClipPlane, 0, NULL);
    INVALID(device, GetClipPlane, 0, NULL);
    INVALID(device, SetClipStatus, NULL);
    INVALID(device, GetClipStatus, NULL);
    INVALID(device, GetRenderState, D3DRS_ZENABLE, NULL);
    INVALID(device, GetTextureStageState, 0, D3DTSS_COLOROP, NULL);
    INVALID(device, GetTexture, 0, NULL);
    INVALID(device, GetVertexShader, NULL);
    INVALID(device, GetPixelShader, NULL);
    INVALID(device, SetVertexShaderConstant, 0, NULL, 1);
    INVALID(device, GetVertexShaderConstant, 0, NULL, 1);
    INVALID(device, SetPixelShaderConstant, 0, NULL, 1);
    INVALID(device, GetPixelShaderConstant, 0, NULL, 1);
    INVALID(device, GetVertexShaderFunction, shader, NULL, NULL);
    INVALID(device, GetVertexShaderDeclaration, shader, NULL, NULL);
    INVALID(device, GetPixelShaderFunction, pixel_shader, NULL, NULL);
    INVALID(device, SetPaletteEntries, 0, NULL);
    INVALID(device, CreateStateBlock, D3DSBT_ALL, NULL);
    CHECK_EQUAL(current_shader(device), shader);
    check_still_draws(device);
    device_close(device);
}

TEST(a_null_pointer_to_a_creation_or_a_draw_is_refused)
{
    const D3DFORMAT format = D3DFMT_A8R8G8B8;
    const D3DPOOL pool = D3DPOOL_MANAGED;
    const struct quad quad = full_quad(RED);
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *surface = kind_create(device, IMAGE_SURFACE, pool);
    IDirect3DBaseTexture8 *texture = kind_create(device, TEXTURE, D3DPOOL_SYSTEMMEM);
    DWORD handle;
    shader_use(device, PASS_THROUGH);
    INVALID(device, CreateTexture, 4, 4, 1, 0, format, pool, NULL);
    INVALID(device, CreateCubeTexture, 4, 1, 0, format, pool, NULL);
    INVALID(device, CreateVolumeTexture, 4, 4, 4, 1, 0, format, pool, NULL);
    INVALID(device, CreateVertexBuffer, 4, 0, 0, pool, NULL);
    INVALID(device, CreateIndexBuffer, 4, 0, D3DFMT_INDEX16, pool, NULL);
    INVALID(device, CreateImageSurface, 4, 4, format, NULL);
    INVALID(device, CreateRenderTarget, 4, 4, format, 0, FALSE, NULL);
    INVALID(device, CreateDepthStencilSurface, 4, 4, D3DFMT_D16, 0, NULL);
    INVALID(device, CreateVertexShader, NULL, assemble(PASS_THROUGH).words, &handle, 0);
    INVALID(device, CreateVertexShader, vertex_declaration, assemble(PASS_THROUGH).words, NULL, 0);
    INVALID(device, CreatePixelShader, NULL, &handle);
    INVALID(device, CreatePixelShader, pixel_color_from_c0, NULL);
    INVALID(device, CopyRects, surface, NULL, 0, NULL, NULL);
    INVALID(device, CopyRects, NULL, NULL, 0, surface, NULL);
    INVALID(device, UpdateTexture, texture, NULL);
    INVALID(device, UpdateTexture, NULL, texture);
    INVALID(device, GetFrontBuffer, NULL);
    INVALID(device, Reset, NULL);
    INVALID(device, ProcessVertices, 0, 0, 1, NULL, 0);
    INVALID(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, NULL, sizeof(struct vertex));
    INVALID(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 3, 1, NULL, D3DFMT_INDEX16,
            &quad, sizeof(struct vertex));
    INVALID(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 3, 1, ((WORD[]){0, 1, 2}),
            D3DFMT_INDEX16, NULL, sizeof(struct vertex));
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
    RELEASE(surface);
    RELEASE(texture);
    check_still_draws(device);
    device_close(device);
}

TEST(a_creation_with_an_impossible_description_is_refused)
{
    const D3DFORMAT format = D3DFMT_A8R8G8B8;
    IDirect3DDevice8 *device = device_open();
    void *object;
    void *out = &object;
    DWORD token;
    INVALID(device, CreateTexture, 0, 4, 1, 0, format, D3DPOOL_MANAGED, out);
    INVALID(device, CreateTexture, 4, 4, 1, 0, D3DFMT_UNKNOWN, D3DPOOL_MANAGED, out);
    INVALID(device, CreateTexture, 4, 4, 1, 0, 0xdead, D3DPOOL_SCRATCH, out);
    INVALID(device, CreateTexture, 4, 4, 1, 0, format, 9, out);
    INVALID(device, CreateTexture, 4, 4, 1, D3DUSAGE_RENDERTARGET, format, D3DPOOL_MANAGED, out);
    INVALID(device, CreateTexture, 4, 4, 1, D3DUSAGE_DYNAMIC, format, D3DPOOL_MANAGED, out);
    INVALID(device, CreateCubeTexture, 0, 1, 0, format, D3DPOOL_MANAGED, out);
    INVALID(device, CreateVolumeTexture, 4, 4, 0, 1, 0, format, D3DPOOL_MANAGED, out);
    INVALID(device, CreateImageSurface, 4, 0, format, out);
    INVALID(device, CreateImageSurface, 4, 4, D3DFMT_UNKNOWN, out);
    INVALID(device, CreateRenderTarget, 4, 4, D3DFMT_D16, 0, FALSE, out);
    GIVES(D3DERR_NOTAVAILABLE, device, CreateRenderTarget, 4, 4, format, D3DMULTISAMPLE_15_SAMPLES,
          FALSE, out);
    INVALID(device, CreateDepthStencilSurface, 4, 4, format, 0, out);
    INVALID(device, CreateVertexBuffer, 0, 0, 0, D3DPOOL_MANAGED, out);
    INVALID(device, CreateVertexBuffer, 4, 0, 0, D3DPOOL_SCRATCH, out);
    INVALID(device, CreateIndexBuffer, 4, 0, format, D3DPOOL_MANAGED, out);
    INVALID(device, CreateStateBlock, 0, &token);
    INVALID(device, CreateStateBlock, D3DSBT_VERTEXSTATE + 1, &token);
    device_close(device);
}

TEST(a_handle_that_was_never_given_out_is_refused)
{
    static const DWORD handles[] = {0x7fff, 0x7fffffff, 0x80000001, 0xdeadbeef, 0xfffffffd};
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    DWORD shader = shader_use(device, PASS_THROUGH), size, block;
    for (size_t i = 0; i < COUNT_OF(handles); i++) {
        test_case("handle %#lx", handles[i]);
        INVALID(device, SetVertexShader, handles[i]);
        INVALID(device, DeleteVertexShader, handles[i]);
        INVALID(device, GetVertexShaderFunction, handles[i], NULL, &size);
        INVALID(device, SetPixelShader, handles[i]);
        INVALID(device, GetPixelShaderFunction, handles[i], NULL, &size);
        INVALID(device, ApplyStateBlock, handles[i]);
        INVALID(device, CaptureStateBlock, handles[i]);
        INVALID(device, DeleteStateBlock, handles[i]);
        INVALID(device, DeletePatch, handles[i]);
        CALL(device, DeletePixelShader, handles[i]);
    }
    test_case("a deleted block");
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    OK(device, DeleteStateBlock, block);
    INVALID(device, ApplyStateBlock, block);
    INVALID(device, CaptureStateBlock, block);
    INVALID(device, DeleteStateBlock, block);
    CHECK_EQUAL(current_shader(device), shader);
    check_still_draws(device);
    device_close(device);
    allocations_finish();
}

TEST(another_devices_object_or_one_of_the_wrong_kind_does_no_harm)
{
    allocations_watch();
    IDirect3DDevice8 *device = device_open(), *other = device_open();
    for (enum kind kind = 0; kind < KINDS; kind++)
        for (int foreign = 0; foreign < 2; foreign++) {
            void *object = kind_create(foreign ? other : device, kind, D3DPOOL_MANAGED);
            for (enum kind slot = VOLUME_TEXTURE; slot < RESOURCE_KINDS; slot++)
                kind_bind(device, slot, object);
            OK(device, SetVertexShader, VERTEX_FVF);
            CALL(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 3, 0, 1);
            CALL(device, UpdateTexture, object, object);
            CALL(device, CopyRects, object, NULL, 0, object, NULL);
            CALL(device, ProcessVertices, 0, 0, 1, object, 0);
            if (foreign)
                INVALID(device, SetRenderTarget, object, NULL);
            RELEASE((IUnknown *)object);
        }
    device_close(other);
    check_still_draws(device);
    device_close(device);
    allocations_finish();
}

/* Every proper prefix of the tokens, with nothing readable after it. */
#define FOR_EACH_PREFIX(prefix, tokens, size, check)                                               \
    for (size_t length = sizeof(DWORD); length < (size); length += sizeof(DWORD)) {                \
        DWORD *const prefix = guarded_copy(tokens, length);                                        \
        test_case("%zu bytes of " #tokens, length);                                                \
        check;                                                                                     \
        guarded_free(prefix);                                                                      \
    }

TEST(tokens_that_run_into_unreadable_memory_are_refused)
{
    const DWORD commented[] = {D3DVS_VERSION(1, 1), D3DSHADER_COMMENT(0x7fff), 0, 0};
    const DWORD loading[] = {D3DVSD_CONST(0, 15), 0, 0};
    const struct tokens function = assemble(PASS_THROUGH);
    HRESULT(WINAPI * validate)
    (const DWORD *, const DWORD *, void *, BOOL, char **) =
        (__typeof__(validate))dll_export("ValidateVertexShader");
    HRESULT(WINAPI * validate_pixel)
    (const DWORD *, void *, BOOL, char **) =
        (__typeof__(validate_pixel))dll_export("ValidatePixelShader");
    IDirect3DDevice8 *device = device_open();
    DWORD handle;

    FOR_EACH_PREFIX(cut, function.words, function.size,
                    INVALID(device, CreateVertexShader, vertex_declaration, cut, &handle, 0))
    FOR_EACH_PREFIX(cut, commented, sizeof(commented),
                    INVALID(device, CreateVertexShader, vertex_declaration, cut, &handle, 0))
    FOR_EACH_PREFIX(cut, vertex_declaration, sizeof(vertex_declaration),
                    INVALID(device, CreateVertexShader, cut, function.words, &handle, 0))
    FOR_EACH_PREFIX(cut, loading, sizeof(loading),
                    INVALID(device, CreateVertexShader, cut, NULL, &handle, 0))
    FOR_EACH_PREFIX(cut, pixel_color_from_c0, sizeof(pixel_color_from_c0),
                    INVALID(device, CreatePixelShader, cut, &handle))
    FOR_EACH_PREFIX(cut, function.words, function.size,
                    CHECK_RESULT(validate(cut, NULL, NULL, FALSE, NULL), E_FAIL))
    FOR_EACH_PREFIX(cut, pixel_color_from_c0, sizeof(pixel_color_from_c0),
                    CHECK_RESULT(validate_pixel(cut, NULL, FALSE, NULL), E_FAIL))
    device_close(device);
}

TEST(tokens_that_end_exactly_at_unreadable_memory_are_accepted)
{
    const struct tokens function = assemble(PASS_THROUGH);
    DWORD *copies[] = {guarded_copy(vertex_declaration, sizeof(vertex_declaration)),
                       guarded_copy(function.words, function.size),
                       guarded_copy(pixel_color_from_c0, sizeof(pixel_color_from_c0))};
    IDirect3DDevice8 *device = device_open();
    DWORD shader, pixel_shader;
    MUST(device, CreateVertexShader, copies[0], copies[1], &shader, 0);
    OK(device, CreatePixelShader, copies[2], &pixel_shader);
    for (size_t i = 0; i < COUNT_OF(copies); i++)
        guarded_free(copies[i]);
    OK(device, SetVertexShader, shader);
    draw_quad(device, full_quad(GREEN));
    CHECK_MIDDLE(device, GREEN);
    device_close(device);
}
