/* C has no inheritance, and each interface spells the same methods with its own pointer type.
 * These macros write those one-line forwarders, and their run of vtable entries. */
#ifndef D3D8SW_INHERITED_H
#define D3D8SW_INHERITED_H

#include "api/object.h"
#include "base/call.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): Interface is a type. */
#define DEFINE_UNKNOWN_METHODS(name, Interface)                                                    \
    static HRESULT METHOD name##_QueryInterface(Interface *iface, REFIID iid, void **object)       \
    {                                                                                              \
        return resource_QueryInterface((struct resource *)iface, iid, object);                     \
    }                                                                                              \
    static ULONG METHOD name##_AddRef(Interface *iface)                                            \
    {                                                                                              \
        return resource_AddRef((struct resource *)iface);                                          \
    }                                                                                              \
    static ULONG METHOD name##_Release(Interface *iface)                                           \
    {                                                                                              \
        return resource_Release((struct resource *)iface);                                         \
    }
#define UNKNOWN_METHODS(name) name##_QueryInterface, name##_AddRef, name##_Release

#define DEFINE_CHILD_METHODS(name, Interface)                                                      \
    DEFINE_UNKNOWN_METHODS(name, Interface)                                                        \
    static HRESULT METHOD name##_GetDevice(Interface *iface, IDirect3DDevice8 **device)            \
    {                                                                                              \
        return resource_GetDevice((struct resource *)iface, device);                               \
    }                                                                                              \
    static HRESULT METHOD name##_SetPrivateData(Interface *iface, REFGUID tag, const void *data,   \
                                                DWORD size, DWORD flags)                           \
    {                                                                                              \
        return resource_SetPrivateData((struct resource *)iface, tag, data, size, flags);          \
    }                                                                                              \
    static HRESULT METHOD name##_GetPrivateData(Interface *iface, REFGUID tag, void *data,         \
                                                DWORD *size)                                       \
    {                                                                                              \
        return resource_GetPrivateData((struct resource *)iface, tag, data, size);                 \
    }                                                                                              \
    static HRESULT METHOD name##_FreePrivateData(Interface *iface, REFGUID tag)                    \
    {                                                                                              \
        return resource_FreePrivateData((struct resource *)iface, tag);                            \
    }
#define CHILD_METHODS(name)                                                                        \
    UNKNOWN_METHODS(name), name##_GetDevice, name##_SetPrivateData, name##_GetPrivateData,         \
        name##_FreePrivateData

/* IDirect3DResource8. `preload` takes the struct resource. */
#define DEFINE_RESOURCE_METHODS(name, Interface, preload)                                          \
    DEFINE_CHILD_METHODS(name, Interface)                                                          \
    static DWORD METHOD name##_SetPriority(Interface *iface, DWORD priority)                       \
    {                                                                                              \
        return resource_SetPriority((struct resource *)iface, priority);                           \
    }                                                                                              \
    static DWORD METHOD name##_GetPriority(Interface *iface)                                       \
    {                                                                                              \
        return resource_GetPriority((struct resource *)iface);                                     \
    }                                                                                              \
    static void METHOD name##_PreLoad(Interface *iface)                                            \
    {                                                                                              \
        preload((struct resource *)iface);                                                         \
    }                                                                                              \
    static D3DRESOURCETYPE METHOD name##_GetType(Interface *iface)                                 \
    {                                                                                              \
        return ((struct resource *)iface)->class->type;                                            \
    }
#define RESOURCE_METHODS(name)                                                                     \
    CHILD_METHODS(name), name##_SetPriority, name##_GetPriority, name##_PreLoad, name##_GetType

/* IDirect3DBaseTexture8, for files that include image.h. */
#define DEFINE_TEXTURE_METHODS(name, Interface)                                                    \
    DEFINE_RESOURCE_METHODS(name, Interface, texture_PreLoad)                                      \
    static DWORD METHOD name##_SetLOD(Interface *iface, DWORD level)                               \
    {                                                                                              \
        return texture_SetLOD((struct texture *)iface, level);                                     \
    }                                                                                              \
    static DWORD METHOD name##_GetLOD(Interface *iface)                                            \
    {                                                                                              \
        return ((struct texture *)iface)->lod;                                                     \
    }                                                                                              \
    static DWORD METHOD name##_GetLevelCount(Interface *iface)                                     \
    {                                                                                              \
        return ((struct texture *)iface)->level_count;                                             \
    }
#define TEXTURE_METHODS(name)                                                                      \
    RESOURCE_METHODS(name), name##_SetLOD, name##_GetLOD, name##_GetLevelCount
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
