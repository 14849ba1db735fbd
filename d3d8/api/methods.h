/* The methods of IDirect3DDevice8, by the file that has them. */
#ifndef D3D8SW_METHODS_H
#define D3D8SW_METHODS_H

#include "base/call.h"

extern struct IDirect3DDevice8Vtbl device_vtable;

/* device.c */
HRESULT METHOD device_QueryInterface(IDirect3DDevice8 *iface, REFIID iid, void **object);
ULONG METHOD device_AddRef(IDirect3DDevice8 *iface);
ULONG METHOD device_Release(IDirect3DDevice8 *iface);
UINT METHOD device_GetAvailableTextureMem(IDirect3DDevice8 *iface);
HRESULT METHOD device_ResourceManagerDiscardBytes(IDirect3DDevice8 *iface, DWORD bytes);
HRESULT METHOD device_GetDirect3D(IDirect3DDevice8 *iface, IDirect3D8 **direct3d);
HRESULT METHOD device_GetDeviceCaps(IDirect3DDevice8 *iface, D3DCAPS8 *caps);
HRESULT METHOD device_GetCreationParameters(IDirect3DDevice8 *iface,
                                            D3DDEVICE_CREATION_PARAMETERS *parameters);
HRESULT METHOD device_GetInfo(IDirect3DDevice8 *iface, DWORD query, void *info, DWORD size);

/* display.c */
HRESULT METHOD device_GetFrontBuffer(IDirect3DDevice8 *iface, IDirect3DSurface8 *to);
HRESULT METHOD device_GetDisplayMode(IDirect3DDevice8 *iface, D3DDISPLAYMODE *mode);
HRESULT METHOD device_GetRasterStatus(IDirect3DDevice8 *iface, D3DRASTER_STATUS *status);
void METHOD device_SetGammaRamp(IDirect3DDevice8 *iface, DWORD flags, const D3DGAMMARAMP *ramp);
void METHOD device_GetGammaRamp(IDirect3DDevice8 *iface, D3DGAMMARAMP *ramp);
HRESULT METHOD device_SetCursorProperties(IDirect3DDevice8 *iface, UINT x, UINT y,
                                          IDirect3DSurface8 *bitmap);
void METHOD device_SetCursorPosition(IDirect3DDevice8 *iface, UINT x, UINT y, DWORD flags);
BOOL METHOD device_ShowCursor(IDirect3DDevice8 *iface, BOOL show);

/* reset.c */
HRESULT METHOD device_Reset(IDirect3DDevice8 *iface, D3DPRESENT_PARAMETERS8 *parameters);
HRESULT METHOD device_TestCooperativeLevel(IDirect3DDevice8 *iface);

/* swap_chain.c */
HRESULT METHOD device_CreateAdditionalSwapChain(IDirect3DDevice8 *iface,
                                                D3DPRESENT_PARAMETERS8 *parameters,
                                                IDirect3DSwapChain8 **created);
HRESULT METHOD device_Present(IDirect3DDevice8 *iface, const RECT *from, const RECT *to,
                              HWND window, const RGNDATA *dirty);
HRESULT METHOD device_GetBackBuffer(IDirect3DDevice8 *iface, UINT index, D3DBACKBUFFER_TYPE type,
                                    IDirect3DSurface8 **surface);

/* target.c */
HRESULT METHOD device_SetRenderTarget(IDirect3DDevice8 *iface, IDirect3DSurface8 *new_target,
                                      IDirect3DSurface8 *new_depth);
HRESULT METHOD device_GetRenderTarget(IDirect3DDevice8 *iface, IDirect3DSurface8 **surface);
HRESULT METHOD device_GetDepthStencilSurface(IDirect3DDevice8 *iface, IDirect3DSurface8 **surface);
HRESULT METHOD device_BeginScene(IDirect3DDevice8 *iface);
HRESULT METHOD device_EndScene(IDirect3DDevice8 *iface);
HRESULT METHOD device_Clear(IDirect3DDevice8 *iface, DWORD count, const D3DRECT *rects, DWORD flags,
                            D3DCOLOR color, float depth, DWORD stencil);

/* draw.c */
HRESULT METHOD device_DrawPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                    UINT first_vertex, UINT count);
HRESULT METHOD device_DrawIndexedPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                           UINT lowest_index, UINT vertex_count, UINT first_index,
                                           UINT count);
HRESULT METHOD device_DrawPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type, UINT count,
                                      const void *vertices, UINT stride);
HRESULT METHOD device_DrawIndexedPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                             UINT lowest_index, UINT vertex_count, UINT count,
                                             const void *indices, D3DFORMAT index_format,
                                             const void *vertices, UINT stride);
HRESULT METHOD device_ProcessVertices(IDirect3DDevice8 *iface, UINT first, UINT first_target,
                                      UINT count, IDirect3DVertexBuffer8 *to, DWORD flags);

/* patches.c */
HRESULT METHOD device_DrawRectPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                    const D3DRECTPATCH_INFO *info);
HRESULT METHOD device_DrawTriPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                   const D3DTRIPATCH_INFO *info);
HRESULT METHOD device_DeletePatch(IDirect3DDevice8 *iface, UINT handle);

/* buffer.c */
HRESULT METHOD device_CreateVertexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage, DWORD fvf,
                                         D3DPOOL pool, IDirect3DVertexBuffer8 **created);
HRESULT METHOD device_CreateIndexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage,
                                        D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DIndexBuffer8 **created);

/* copies.c */
HRESULT METHOD device_UpdateTexture(IDirect3DDevice8 *iface, IDirect3DBaseTexture8 *from,
                                    IDirect3DBaseTexture8 *to);
HRESULT METHOD device_CopyRects(IDirect3DDevice8 *iface, IDirect3DSurface8 *from, const RECT *rects,
                                UINT count, IDirect3DSurface8 *to, const POINT *points);

/* palettes.c */
HRESULT METHOD device_SetPaletteEntries(IDirect3DDevice8 *iface, UINT number,
                                        const PALETTEENTRY *entries);
HRESULT METHOD device_GetPaletteEntries(IDirect3DDevice8 *iface, UINT number,
                                        PALETTEENTRY *entries);
HRESULT METHOD device_SetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT number);
HRESULT METHOD device_GetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT *number);

/* surface.c */
HRESULT METHOD device_CreateRenderTarget(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                         BOOL lockable, IDirect3DSurface8 **created);
HRESULT METHOD device_CreateDepthStencilSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                                D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                                IDirect3DSurface8 **created);
HRESULT METHOD device_CreateImageSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT code, IDirect3DSurface8 **created);

/* texture_2d.c */
HRESULT METHOD device_CreateTexture(IDirect3DDevice8 *iface, UINT width, UINT height, UINT levels,
                                    DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                    IDirect3DTexture8 **created);

/* texture_3d.c */
HRESULT METHOD device_CreateVolumeTexture(IDirect3DDevice8 *iface, UINT width, UINT height,
                                          UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
                                          D3DPOOL pool, IDirect3DVolumeTexture8 **created);

/* texture_cube.c */
HRESULT METHOD device_CreateCubeTexture(IDirect3DDevice8 *iface, UINT edge, UINT levels,
                                        DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DCubeTexture8 **created);

/* shaders.c */
HRESULT METHOD device_CreatePixelShader(IDirect3DDevice8 *iface, const DWORD *function,
                                        DWORD *handle);
HRESULT METHOD device_SetPixelShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT METHOD device_GetPixelShader(IDirect3DDevice8 *iface, DWORD *handle);
HRESULT METHOD device_DeletePixelShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT METHOD device_GetPixelShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                             DWORD *size);
HRESULT METHOD device_CreateVertexShader(IDirect3DDevice8 *iface, const DWORD *declaration,
                                         const DWORD *function, DWORD *handle, DWORD usage);
HRESULT METHOD device_SetVertexShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT METHOD device_GetVertexShader(IDirect3DDevice8 *iface, DWORD *handle);
HRESULT METHOD device_DeleteVertexShader(IDirect3DDevice8 *iface, DWORD handle);
HRESULT METHOD device_GetVertexShaderDeclaration(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                                 DWORD *size);
HRESULT METHOD device_GetVertexShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                              DWORD *size);

/* constants.c */
HRESULT METHOD device_SetVertexShaderConstant(IDirect3DDevice8 *iface, DWORD first,
                                              const void *data, DWORD count);
HRESULT METHOD device_GetVertexShaderConstant(IDirect3DDevice8 *iface, DWORD first, void *data,
                                              DWORD count);
HRESULT METHOD device_SetPixelShaderConstant(IDirect3DDevice8 *iface, DWORD first, const void *data,
                                             DWORD count);
HRESULT METHOD device_GetPixelShaderConstant(IDirect3DDevice8 *iface, DWORD first, void *data,
                                             DWORD count);

/* geometry.c */
HRESULT METHOD device_SetTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                   const D3DMATRIX *matrix);
HRESULT METHOD device_GetTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                   D3DMATRIX *matrix);
HRESULT METHOD device_MultiplyTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                        const D3DMATRIX *matrix);
HRESULT METHOD device_SetViewport(IDirect3DDevice8 *iface, const D3DVIEWPORT8 *viewport);
HRESULT METHOD device_GetViewport(IDirect3DDevice8 *iface, D3DVIEWPORT8 *viewport);
HRESULT METHOD device_SetMaterial(IDirect3DDevice8 *iface, const D3DMATERIAL8 *material);
HRESULT METHOD device_GetMaterial(IDirect3DDevice8 *iface, D3DMATERIAL8 *material);
HRESULT METHOD device_SetLight(IDirect3DDevice8 *iface, DWORD index, const D3DLIGHT8 *light);
HRESULT METHOD device_GetLight(IDirect3DDevice8 *iface, DWORD index, D3DLIGHT8 *light);
HRESULT METHOD device_LightEnable(IDirect3DDevice8 *iface, DWORD index, BOOL enable);
HRESULT METHOD device_GetLightEnable(IDirect3DDevice8 *iface, DWORD index, BOOL *enabled);
HRESULT METHOD device_SetClipPlane(IDirect3DDevice8 *iface, DWORD index, const float *plane);
HRESULT METHOD device_GetClipPlane(IDirect3DDevice8 *iface, DWORD index, float *plane);
HRESULT METHOD device_SetClipStatus(IDirect3DDevice8 *iface, const D3DCLIPSTATUS8 *status);
HRESULT METHOD device_GetClipStatus(IDirect3DDevice8 *iface, D3DCLIPSTATUS8 *status);

/* states.c */
HRESULT METHOD device_SetRenderState(IDirect3DDevice8 *iface, D3DRENDERSTATETYPE state,
                                     DWORD value);
HRESULT METHOD device_GetRenderState(IDirect3DDevice8 *iface, D3DRENDERSTATETYPE state,
                                     DWORD *value);
HRESULT METHOD device_SetTextureStageState(IDirect3DDevice8 *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD value);
HRESULT METHOD device_GetTextureStageState(IDirect3DDevice8 *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD *value);
HRESULT METHOD device_SetTexture(IDirect3DDevice8 *iface, DWORD stage,
                                 IDirect3DBaseTexture8 *texture);
HRESULT METHOD device_GetTexture(IDirect3DDevice8 *iface, DWORD stage,
                                 IDirect3DBaseTexture8 **texture);
HRESULT METHOD device_SetStreamSource(IDirect3DDevice8 *iface, UINT stream,
                                      IDirect3DVertexBuffer8 *buffer, UINT stride);
HRESULT METHOD device_GetStreamSource(IDirect3DDevice8 *iface, UINT stream,
                                      IDirect3DVertexBuffer8 **buffer, UINT *stride);
HRESULT METHOD device_SetIndices(IDirect3DDevice8 *iface, IDirect3DIndexBuffer8 *buffer,
                                 UINT base_vertex);
HRESULT METHOD device_GetIndices(IDirect3DDevice8 *iface, IDirect3DIndexBuffer8 **buffer,
                                 UINT *base_vertex);
HRESULT METHOD device_ValidateDevice(IDirect3DDevice8 *iface, DWORD *passes);

/* state_blocks.c */
HRESULT METHOD device_BeginStateBlock(IDirect3DDevice8 *iface);
HRESULT METHOD device_EndStateBlock(IDirect3DDevice8 *iface, DWORD *token);
HRESULT METHOD device_CreateStateBlock(IDirect3DDevice8 *iface, D3DSTATEBLOCKTYPE type,
                                       DWORD *token);
HRESULT METHOD device_ApplyStateBlock(IDirect3DDevice8 *iface, DWORD token);
HRESULT METHOD device_CaptureStateBlock(IDirect3DDevice8 *iface, DWORD token);
HRESULT METHOD device_DeleteStateBlock(IDirect3DDevice8 *iface, DWORD token);

#endif
