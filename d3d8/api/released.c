#include "api/released.h"

#include "base/call.h"

/* A stub needs only the right number of parameters: in 32 bits it pops them, and each is a word. */
#define EACH_0(item)
#define EACH_1(item) EACH_0(item), item(1)
#define EACH_2(item) EACH_1(item), item(2)
#define EACH_3(item) EACH_2(item), item(3)
#define EACH_4(item) EACH_3(item), item(4)
#define EACH_5(item) EACH_4(item), item(5)
#define EACH_6(item) EACH_5(item), item(6)
#define EACH_7(item) EACH_6(item), item(7)
#define EACH_8(item) EACH_7(item), item(8)
#define PARAMETER(n) __attribute__((unused)) uintptr_t unused_##n
#define ARGUMENT(n) 0

static HRESULT released_object(void *iface)
{
    ENTER("%p", iface);
    return INVALID("a device or an IDirect3D8 is called after its last Release");
}

#define DEFINE_REFUSAL(count)                                                                      \
    static HRESULT WINAPI refusal_##count(void *iface EACH_##count(PARAMETER))                     \
    {                                                                                              \
        return released_object(iface);                                                             \
    }

DEFINE_REFUSAL(0)
DEFINE_REFUSAL(1)
DEFINE_REFUSAL(2)
DEFINE_REFUSAL(3)
DEFINE_REFUSAL(4)
DEFINE_REFUSAL(5)
DEFINE_REFUSAL(6)
DEFINE_REFUSAL(7)
DEFINE_REFUSAL(8)

static uintptr_t WINAPI zero_0(void *iface)
{
    released_object(iface);
    return 0;
}

static uintptr_t WINAPI zero_1(void *iface EACH_1(PARAMETER))
{
    return zero_0(iface);
}

static HRESULT WINAPI no_interface(void *iface, PARAMETER(1), void **object)
{
    released_object(iface);
    if (object)
        *object = NULL;
    return E_NOINTERFACE;
}

/* The call inside __typeof__ is not made, but it compiles only if the count is the method's. */
#define SLOT(method) ((struct VTABLE *)NULL)->method
#define RESULT_TYPE(method, count) __typeof__(SLOT(method)(NULL EACH_##count(ARGUMENT)))
#define STUB(method, count, function)                                                              \
    .method = (__typeof__(SLOT(method)))_Generic((RESULT_TYPE(method, count) *)NULL, default       \
                                                 : (void (*)(void))(function))
#define REFUSAL(method, count) STUB(method, count, refusal_##count)
#define ZERO(method, count) STUB(method, count, zero_##count)
#define UNKNOWN_METHODS STUB(QueryInterface, 2, no_interface), ZERO(AddRef, 0), ZERO(Release, 0)

/* clang-format off */
#define VTABLE IDirect3D8Vtbl
struct VTABLE released_direct3d_vtable = {
    UNKNOWN_METHODS,
    REFUSAL(RegisterSoftwareDevice, 1), ZERO(GetAdapterCount, 0), REFUSAL(GetAdapterIdentifier, 3),
    ZERO(GetAdapterModeCount, 1), REFUSAL(EnumAdapterModes, 3), REFUSAL(GetAdapterDisplayMode, 2),
    REFUSAL(CheckDeviceType, 5), REFUSAL(CheckDeviceFormat, 6),
    REFUSAL(CheckDeviceMultiSampleType, 5), REFUSAL(CheckDepthStencilMatch, 5),
    REFUSAL(GetDeviceCaps, 3), ZERO(GetAdapterMonitor, 1), REFUSAL(CreateDevice, 6),
};
#undef VTABLE

#define VTABLE IDirect3DDevice8Vtbl
struct VTABLE released_device_vtable = {
    UNKNOWN_METHODS,
    REFUSAL(TestCooperativeLevel, 0), ZERO(GetAvailableTextureMem, 0),
    REFUSAL(ResourceManagerDiscardBytes, 1), REFUSAL(GetDirect3D, 1), REFUSAL(GetDeviceCaps, 1),
    REFUSAL(GetDisplayMode, 1), REFUSAL(GetCreationParameters, 1), REFUSAL(SetCursorProperties, 3),
    REFUSAL(SetCursorPosition, 3), ZERO(ShowCursor, 1), REFUSAL(CreateAdditionalSwapChain, 2),
    REFUSAL(Reset, 1), REFUSAL(Present, 4), REFUSAL(GetBackBuffer, 3), REFUSAL(GetRasterStatus, 1),
    REFUSAL(SetGammaRamp, 2), REFUSAL(GetGammaRamp, 1), REFUSAL(CreateTexture, 7),
    REFUSAL(CreateVolumeTexture, 8), REFUSAL(CreateCubeTexture, 6), REFUSAL(CreateVertexBuffer, 5),
    REFUSAL(CreateIndexBuffer, 5), REFUSAL(CreateRenderTarget, 6),
    REFUSAL(CreateDepthStencilSurface, 5), REFUSAL(CreateImageSurface, 4), REFUSAL(CopyRects, 5),
    REFUSAL(UpdateTexture, 2), REFUSAL(GetFrontBuffer, 1), REFUSAL(SetRenderTarget, 2),
    REFUSAL(GetRenderTarget, 1), REFUSAL(GetDepthStencilSurface, 1), REFUSAL(BeginScene, 0),
    REFUSAL(EndScene, 0), REFUSAL(Clear, 6), REFUSAL(SetTransform, 2), REFUSAL(GetTransform, 2),
    REFUSAL(MultiplyTransform, 2), REFUSAL(SetViewport, 1), REFUSAL(GetViewport, 1),
    REFUSAL(SetMaterial, 1), REFUSAL(GetMaterial, 1), REFUSAL(SetLight, 2), REFUSAL(GetLight, 2),
    REFUSAL(LightEnable, 2), REFUSAL(GetLightEnable, 2), REFUSAL(SetClipPlane, 2),
    REFUSAL(GetClipPlane, 2), REFUSAL(SetRenderState, 2), REFUSAL(GetRenderState, 2),
    REFUSAL(BeginStateBlock, 0), REFUSAL(EndStateBlock, 1), REFUSAL(ApplyStateBlock, 1),
    REFUSAL(CaptureStateBlock, 1), REFUSAL(DeleteStateBlock, 1), REFUSAL(CreateStateBlock, 2),
    REFUSAL(SetClipStatus, 1), REFUSAL(GetClipStatus, 1), REFUSAL(GetTexture, 2),
    REFUSAL(SetTexture, 2), REFUSAL(GetTextureStageState, 3), REFUSAL(SetTextureStageState, 3),
    REFUSAL(ValidateDevice, 1), REFUSAL(GetInfo, 3), REFUSAL(SetPaletteEntries, 2),
    REFUSAL(GetPaletteEntries, 2), REFUSAL(SetCurrentTexturePalette, 1),
    REFUSAL(GetCurrentTexturePalette, 1), REFUSAL(DrawPrimitive, 3),
    REFUSAL(DrawIndexedPrimitive, 5), REFUSAL(DrawPrimitiveUP, 4),
    REFUSAL(DrawIndexedPrimitiveUP, 8), REFUSAL(ProcessVertices, 5), REFUSAL(CreateVertexShader, 4),
    REFUSAL(SetVertexShader, 1), REFUSAL(GetVertexShader, 1), REFUSAL(DeleteVertexShader, 1),
    REFUSAL(SetVertexShaderConstant, 3), REFUSAL(GetVertexShaderConstant, 3),
    REFUSAL(GetVertexShaderDeclaration, 3), REFUSAL(GetVertexShaderFunction, 3),
    REFUSAL(SetStreamSource, 3), REFUSAL(GetStreamSource, 3), REFUSAL(SetIndices, 2),
    REFUSAL(GetIndices, 2), REFUSAL(CreatePixelShader, 2), REFUSAL(SetPixelShader, 1),
    REFUSAL(GetPixelShader, 1), REFUSAL(DeletePixelShader, 1), REFUSAL(SetPixelShaderConstant, 3),
    REFUSAL(GetPixelShaderConstant, 3), REFUSAL(GetPixelShaderFunction, 3),
    REFUSAL(DrawRectPatch, 3), REFUSAL(DrawTriPatch, 3), REFUSAL(DeletePatch, 1),
};
/* clang-format on */
