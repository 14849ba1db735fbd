/* The methods of IDirect3DDevice8, by the file that has them. */
#ifndef D3D8SW_METHODS_H
#define D3D8SW_METHODS_H

#include "base/api.h"

extern const IDirect3DDevice8Vtbl device_vtable;

/* device.c */
HRESULT WINAPI device_QueryInterface(IDirect3DDevice8 *iface, REFIID iid, void **object);
ULONG WINAPI device_AddRef(IDirect3DDevice8 *iface);
ULONG WINAPI device_Release(IDirect3DDevice8 *iface);
UINT WINAPI device_GetAvailableTextureMem(IDirect3DDevice8 *iface);
HRESULT WINAPI device_ResourceManagerDiscardBytes(IDirect3DDevice8 *iface, DWORD bytes);
HRESULT WINAPI device_GetDirect3D(IDirect3DDevice8 *iface, IDirect3D8 **direct3d);
HRESULT WINAPI device_GetDeviceCaps(IDirect3DDevice8 *iface, D3DCAPS8 *caps);
HRESULT WINAPI device_GetCreationParameters(IDirect3DDevice8 *iface,
                                            D3DDEVICE_CREATION_PARAMETERS *parameters);
HRESULT WINAPI device_GetInfo(IDirect3DDevice8 *iface, DWORD query, void *info, DWORD size);

/* display.c */
HRESULT WINAPI device_GetDisplayMode(IDirect3DDevice8 *iface, D3DDISPLAYMODE *mode);
HRESULT WINAPI device_GetRasterStatus(IDirect3DDevice8 *iface, D3DRASTER_STATUS *status);
void WINAPI device_SetGammaRamp(IDirect3DDevice8 *iface, DWORD flags, const D3DGAMMARAMP *ramp);
void WINAPI device_GetGammaRamp(IDirect3DDevice8 *iface, D3DGAMMARAMP *ramp);
HRESULT WINAPI device_SetCursorProperties(IDirect3DDevice8 *iface, UINT x, UINT y,
                                          IDirect3DSurface8 *bitmap);
void WINAPI device_SetCursorPosition(IDirect3DDevice8 *iface, UINT x, UINT y, DWORD flags);
BOOL WINAPI device_ShowCursor(IDirect3DDevice8 *iface, BOOL show);

/* reset.c */
HRESULT WINAPI device_Reset(IDirect3DDevice8 *iface, D3DPRESENT_PARAMETERS8 *parameters);
HRESULT WINAPI device_TestCooperativeLevel(IDirect3DDevice8 *iface);

/* swap_chain.c */
HRESULT WINAPI device_CreateAdditionalSwapChain(IDirect3DDevice8 *iface,
                                                D3DPRESENT_PARAMETERS8 *parameters,
                                                IDirect3DSwapChain8 **created);
HRESULT WINAPI device_Present(IDirect3DDevice8 *iface, const RECT *from, const RECT *to,
                              HWND window, const RGNDATA *dirty);
HRESULT WINAPI device_GetBackBuffer(IDirect3DDevice8 *iface, UINT index, D3DBACKBUFFER_TYPE type,
                                    IDirect3DSurface8 **surface);

/* target.c */
HRESULT WINAPI device_SetRenderTarget(IDirect3DDevice8 *iface, IDirect3DSurface8 *new_target,
                                      IDirect3DSurface8 *new_depth);
HRESULT WINAPI device_GetRenderTarget(IDirect3DDevice8 *iface, IDirect3DSurface8 **surface);
HRESULT WINAPI device_GetDepthStencilSurface(IDirect3DDevice8 *iface, IDirect3DSurface8 **surface);
HRESULT WINAPI device_BeginScene(IDirect3DDevice8 *iface);
HRESULT WINAPI device_EndScene(IDirect3DDevice8 *iface);
HRESULT WINAPI device_Clear(IDirect3DDevice8 *iface, DWORD count, const D3DRECT *rects, DWORD flags,
                            D3DCOLOR color, float depth, DWORD stencil);

/* draw.c */
HRESULT WINAPI device_DrawPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                    UINT first_vertex, UINT count);
HRESULT WINAPI device_DrawIndexedPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                           UINT lowest_index, UINT vertex_count, UINT first_index,
                                           UINT count);
HRESULT WINAPI device_DrawPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type, UINT count,
                                      const void *vertices, UINT stride);
HRESULT WINAPI device_DrawIndexedPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                             UINT lowest_index, UINT vertex_count, UINT count,
                                             const void *indices, D3DFORMAT index_format,
                                             const void *vertices, UINT stride);
HRESULT WINAPI device_ProcessVertices(IDirect3DDevice8 *iface, UINT first, UINT first_target,
                                      UINT count, IDirect3DVertexBuffer8 *to, DWORD flags);

/* patches.c */
HRESULT WINAPI device_DrawRectPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                    const D3DRECTPATCH_INFO *info);
HRESULT WINAPI device_DrawTriPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                   const D3DTRIPATCH_INFO *info);
HRESULT WINAPI device_DeletePatch(IDirect3DDevice8 *iface, UINT handle);

/* buffer.c */
HRESULT WINAPI device_CreateVertexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage, DWORD fvf,
                                         D3DPOOL pool, IDirect3DVertexBuffer8 **created);
HRESULT WINAPI device_CreateIndexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage,
                                        D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DIndexBuffer8 **created);

/* copies.c */
HRESULT WINAPI device_UpdateTexture(IDirect3DDevice8 *iface, IDirect3DBaseTexture8 *from,
                                    IDirect3DBaseTexture8 *to);
HRESULT WINAPI device_CopyRects(IDirect3DDevice8 *iface, IDirect3DSurface8 *from, const RECT *rects,
                                UINT count, IDirect3DSurface8 *to, const POINT *points);
HRESULT WINAPI device_GetFrontBuffer(IDirect3DDevice8 *iface, IDirect3DSurface8 *to);

/* palettes.c */
HRESULT WINAPI device_SetPaletteEntries(IDirect3DDevice8 *iface, UINT number,
                                        const PALETTEENTRY *entries);
HRESULT WINAPI device_GetPaletteEntries(IDirect3DDevice8 *iface, UINT number,
                                        PALETTEENTRY *entries);
HRESULT WINAPI device_SetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT number);
HRESULT WINAPI device_GetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT *number);

/* surface.c */
HRESULT WINAPI device_CreateRenderTarget(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                         BOOL lockable, IDirect3DSurface8 **created);
HRESULT WINAPI device_CreateDepthStencilSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                                D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                                IDirect3DSurface8 **created);
HRESULT WINAPI device_CreateImageSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT code, IDirect3DSurface8 **created);

/* texture_2d.c */
HRESULT WINAPI device_CreateTexture(IDirect3DDevice8 *iface, UINT width, UINT height, UINT levels,
                                    DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                    IDirect3DTexture8 **created);

/* texture_3d.c */
HRESULT WINAPI device_CreateVolumeTexture(IDirect3DDevice8 *iface, UINT width, UINT height,
                                          UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
                                          D3DPOOL pool, IDirect3DVolumeTexture8 **created);

/* texture_cube.c */
HRESULT WINAPI device_CreateCubeTexture(IDirect3DDevice8 *iface, UINT edge, UINT levels,
                                        DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DCubeTexture8 **created);

/* shaders.c */
HRESULT WINAPI device_CreatePixelShader(IDirect3DDevice8 *iface, const DWORD *function,
                                        DWORD *handle);
HRESULT WINAPI device_SetPixelShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT WINAPI device_GetPixelShader(IDirect3DDevice8 *iface, DWORD *handle);
HRESULT WINAPI device_DeletePixelShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT WINAPI device_GetPixelShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                             DWORD *size);
HRESULT WINAPI device_CreateVertexShader(IDirect3DDevice8 *iface, const DWORD *declaration,
                                         const DWORD *function, DWORD *handle, DWORD usage);
HRESULT WINAPI device_SetVertexShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT WINAPI device_GetVertexShader(IDirect3DDevice8 *iface, DWORD *handle);
HRESULT WINAPI device_DeleteVertexShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT WINAPI device_GetVertexShaderDeclaration(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                                 DWORD *size);
HRESULT WINAPI device_GetVertexShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                              DWORD *size);

/* constants.c */
HRESULT WINAPI device_SetVertexShaderConstant(IDirect3DDevice8 *iface, DWORD first,
                                              const void *data, DWORD count);
HRESULT WINAPI device_GetVertexShaderConstant(IDirect3DDevice8 *iface, DWORD first, void *data,
                                              DWORD count);
HRESULT WINAPI device_SetPixelShaderConstant(IDirect3DDevice8 *iface, DWORD first, const void *data,
                                             DWORD count);
HRESULT WINAPI device_GetPixelShaderConstant(IDirect3DDevice8 *iface, DWORD first, void *data,
                                             DWORD count);

/* geometry.c */
HRESULT WINAPI device_SetTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                   const D3DMATRIX *matrix);
HRESULT WINAPI device_GetTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                   D3DMATRIX *matrix);
HRESULT WINAPI device_MultiplyTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                        const D3DMATRIX *matrix);
HRESULT WINAPI device_SetViewport(IDirect3DDevice8 *iface, const D3DVIEWPORT8 *viewport);
HRESULT WINAPI device_GetViewport(IDirect3DDevice8 *iface, D3DVIEWPORT8 *viewport);
HRESULT WINAPI device_SetMaterial(IDirect3DDevice8 *iface, const D3DMATERIAL8 *material);
HRESULT WINAPI device_GetMaterial(IDirect3DDevice8 *iface, D3DMATERIAL8 *material);
HRESULT WINAPI device_SetLight(IDirect3DDevice8 *iface, DWORD index, const D3DLIGHT8 *light);
HRESULT WINAPI device_GetLight(IDirect3DDevice8 *iface, DWORD index, D3DLIGHT8 *light);
HRESULT WINAPI device_LightEnable(IDirect3DDevice8 *iface, DWORD index, BOOL enable);
HRESULT WINAPI device_GetLightEnable(IDirect3DDevice8 *iface, DWORD index, BOOL *enabled);
HRESULT WINAPI device_SetClipPlane(IDirect3DDevice8 *iface, DWORD index, const float *plane);
HRESULT WINAPI device_GetClipPlane(IDirect3DDevice8 *iface, DWORD index, float *plane);
HRESULT WINAPI device_SetClipStatus(IDirect3DDevice8 *iface, const D3DCLIPSTATUS8 *status);
HRESULT WINAPI device_GetClipStatus(IDirect3DDevice8 *iface, D3DCLIPSTATUS8 *status);

/* pipeline.c */
HRESULT WINAPI device_SetRenderState(IDirect3DDevice8 *iface, D3DRENDERSTATETYPE state,
                                     DWORD value);
HRESULT WINAPI device_GetRenderState(IDirect3DDevice8 *iface, D3DRENDERSTATETYPE state,
                                     DWORD *value);
HRESULT WINAPI device_SetTextureStageState(IDirect3DDevice8 *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD value);
HRESULT WINAPI device_GetTextureStageState(IDirect3DDevice8 *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD *value);
HRESULT WINAPI device_SetTexture(IDirect3DDevice8 *iface, DWORD stage,
                                 IDirect3DBaseTexture8 *texture);
HRESULT WINAPI device_GetTexture(IDirect3DDevice8 *iface, DWORD stage,
                                 IDirect3DBaseTexture8 **texture);
HRESULT WINAPI device_SetStreamSource(IDirect3DDevice8 *iface, UINT stream,
                                      IDirect3DVertexBuffer8 *buffer, UINT stride);
HRESULT WINAPI device_GetStreamSource(IDirect3DDevice8 *iface, UINT stream,
                                      IDirect3DVertexBuffer8 **buffer, UINT *stride);
HRESULT WINAPI device_SetIndices(IDirect3DDevice8 *iface, IDirect3DIndexBuffer8 *buffer,
                                 UINT base_vertex);
HRESULT WINAPI device_GetIndices(IDirect3DDevice8 *iface, IDirect3DIndexBuffer8 **buffer,
                                 UINT *base_vertex);
HRESULT WINAPI device_ValidateDevice(IDirect3DDevice8 *iface, DWORD *passes);

/* state_blocks.c */
HRESULT WINAPI device_BeginStateBlock(IDirect3DDevice8 *iface);
HRESULT WINAPI device_EndStateBlock(IDirect3DDevice8 *iface, DWORD *token);
HRESULT WINAPI device_CreateStateBlock(IDirect3DDevice8 *iface, D3DSTATEBLOCKTYPE type,
                                       DWORD *token);
HRESULT WINAPI device_ApplyStateBlock(IDirect3DDevice8 *iface, DWORD token);
HRESULT WINAPI device_CaptureStateBlock(IDirect3DDevice8 *iface, DWORD token);
HRESULT WINAPI device_DeleteStateBlock(IDirect3DDevice8 *iface, DWORD token);

#endif
