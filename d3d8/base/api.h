/* Direct3D 8 and Direct3D 9 in one translation unit.
 *
 * The two type headers declare the same names, so D3D9's is included, and what only D3D8 has, or
 * has in another shape, is declared here. */
#ifndef D3D8SW_API_H
#define D3D8SW_API_H

#define CONST_VTABLE
#include <d3d9.h>
#include <stdbool.h>
#include <stdint.h>

enum { D3D9_SDK_VERSION = D3D_SDK_VERSION };

typedef D3DCLIPSTATUS9 D3DCLIPSTATUS8;
typedef D3DLIGHT9 D3DLIGHT8;
typedef D3DMATERIAL9 D3DMATERIAL8;
typedef D3DVIEWPORT9 D3DVIEWPORT8;

#ifdef __i386__
#pragma pack(push, 4)
#endif
typedef struct {
    char Driver[MAX_DEVICE_IDENTIFIER_STRING];
    char Description[MAX_DEVICE_IDENTIFIER_STRING];
    LARGE_INTEGER DriverVersion;
    DWORD VendorId, DeviceId, SubSysId, Revision;
    GUID DeviceIdentifier;
    DWORD WHQLLevel;
} D3DADAPTER_IDENTIFIER8;
#ifdef __i386__
#pragma pack(pop)
#endif

typedef struct {
    UINT BackBufferWidth, BackBufferHeight;
    D3DFORMAT BackBufferFormat;
    UINT BackBufferCount;
    D3DMULTISAMPLE_TYPE MultiSampleType;
    D3DSWAPEFFECT SwapEffect;
    HWND hDeviceWindow;
    BOOL Windowed;
    BOOL EnableAutoDepthStencil;
    D3DFORMAT AutoDepthStencilFormat;
    DWORD Flags;
    UINT FullScreen_RefreshRateInHz;
    UINT FullScreen_PresentationInterval;
} D3DPRESENT_PARAMETERS8;

typedef struct {
    D3DFORMAT Format;
    D3DRESOURCETYPE Type;
    DWORD Usage;
    D3DPOOL Pool;
    UINT Size;
    D3DMULTISAMPLE_TYPE MultiSampleType;
    UINT Width, Height;
} D3DSURFACE_DESC8;

typedef struct {
    D3DFORMAT Format;
    D3DRESOURCETYPE Type;
    DWORD Usage;
    D3DPOOL Pool;
    UINT Size;
    UINT Width, Height, Depth;
} D3DVOLUME_DESC8;

/* Values that D3D9 moved, dropped, or gave another meaning. */
enum {
    D3D8_FMT_W11V11U10 = 65,
    D3D8_SWAPEFFECT_COPY_VSYNC = 4,
    D3D8_PRESENT_RATE_UNLIMITED = 0x7fffffff,
    D3D8_TEXF_FLATCUBIC = 4,
    D3D8_TEXF_GAUSSIANCUBIC = 5,

    D3D8_RS_LINEPATTERN = 10,
    D3D8_RS_ZVISIBLE = 30,
    D3D8_RS_EDGEANTIALIAS = 40,
    D3D8_RS_ZBIAS = 47,
    D3D8_RS_SOFTWAREVERTEXPROCESSING = 153,
    D3D8_RS_PATCHSEGMENTS = 164,

    D3D8_TSS_ADDRESSU = 13,
    D3D8_TSS_ADDRESSV = 14,
    D3D8_TSS_BORDERCOLOR = 15,
    D3D8_TSS_MAGFILTER = 16,
    D3D8_TSS_MINFILTER = 17,
    D3D8_TSS_MIPFILTER = 18,
    D3D8_TSS_MIPMAPLODBIAS = 19,
    D3D8_TSS_MAXMIPLEVEL = 20,
    D3D8_TSS_MAXANISOTROPY = 21,
    D3D8_TSS_ADDRESSW = 25,
};

#define __WINE_D3D8TYPES_H
#define D3DPRESENT_PARAMETERS D3DPRESENT_PARAMETERS8
#define D3DSURFACE_DESC D3DSURFACE_DESC8
#define D3DVOLUME_DESC D3DVOLUME_DESC8
#include <d3d8.h>
#undef D3DPRESENT_PARAMETERS
#undef D3DSURFACE_DESC
#undef D3DVOLUME_DESC

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* All that the first kind of function calls is compiled into it, but for the second kind. */
#define HOT_PATH __attribute__((flatten))
#define OUT_OF_LINE __attribute__((noinline))

/* RESZ: setting this point size makes a driver copy the depth buffer into a texture. */
enum { POINT_SIZE_RESOLVES_DEPTH = 0x7fa05000 };

static inline D3DBOX box_from_rect(const RECT *rect)
{
    return (D3DBOX){(UINT)rect->left, (UINT)rect->top, (UINT)rect->right, (UINT)rect->bottom, 0, 1};
}

static inline RECT rect_from_box(const D3DBOX *box)
{
    return (RECT){(LONG)box->Left, (LONG)box->Top, (LONG)box->Right, (LONG)box->Bottom};
}

/* memcmp for equality and whole words, without the call: some C libraries go byte by byte. */
static inline bool same_words(const void *left, const void *right, size_t size)
{
    typedef uint32_t __attribute__((may_alias, aligned(1))) word;
    const word *a = left, *b = right;
    uint32_t difference = 0;

    for (size_t i = 0; i < size / sizeof(word); i++)
        difference |= a[i] ^ b[i];
    return !difference;
}

/* Render states carry floats as their bits. */
static inline DWORD float_bits(float value)
{
    const union {
        float value;
        DWORD bits;
    } pun = {value};
    return pun.bits;
}

static inline float float_from_bits(DWORD bits)
{
    const union {
        DWORD bits;
        float value;
    } pun = {bits};
    return pun.value;
}

#endif
