/* Hooks in method tables and in code. Each test unloads the DLL, and its hooks go with it. */
#include "hot_patch.h"

#include "harness/object_kinds.h"

#define METHODS_OF(interface) (sizeof(interface##Vtbl) / sizeof(any_function))

enum { MOST_HOOKS = 512, HOOK_SIZE = 32 };

static const size_t method_counts[KINDS] = {
    [TEXTURE] = METHODS_OF(IDirect3DTexture8),
    [CUBE_TEXTURE] = METHODS_OF(IDirect3DCubeTexture8),
    [VOLUME_TEXTURE] = METHODS_OF(IDirect3DVolumeTexture8),
    [VERTEX_BUFFER] = METHODS_OF(IDirect3DVertexBuffer8),
    [INDEX_BUFFER] = METHODS_OF(IDirect3DIndexBuffer8),
    [IMAGE_SURFACE] = METHODS_OF(IDirect3DSurface8),
    [RENDER_TARGET] = METHODS_OF(IDirect3DSurface8),
    [DEPTH_SURFACE] = METHODS_OF(IDirect3DSurface8),
    [TEXTURE_LEVEL] = METHODS_OF(IDirect3DSurface8),
    [CUBE_FACE] = METHODS_OF(IDirect3DSurface8),
    [VOLUME_LEVEL] = METHODS_OF(IDirect3DVolume8),
    [SWAP_CHAIN] = METHODS_OF(IDirect3DSwapChain8),
};

/* Hooks that count a call and pass it on, whatever its arguments. */
static struct counters {
    BYTE code[MOST_HOOKS][HOOK_SIZE];
    size_t used;
    any_function *hooked_tables[KINDS + 2];
    volatile LONG trips;
} * counters;

static any_function counter_for(any_function next)
{
    REQUIRE(counters->used < MOST_HOOKS);
    BYTE *const start = counters->code[counters->used++], *code = start;
    const uintptr_t operands[] = {(uintptr_t)&counters->trips, (uintptr_t)next};

    /* mov eax, &trips; inc dword [eax]; mov eax, next; jmp eax. In 64 bits it is rax. */
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        if (sizeof(void *) == 8)
            *code++ = 0x48;
        *code++ = 0xb8;
        memcpy(code, &operands[i], sizeof(*operands));
        code += sizeof(*operands);
        *code++ = 0xff;
        *code++ = i ? 0xe0 : 0x00;
    }
    return (any_function)(uintptr_t)start;
}

typedef void hooker(any_function *slot);

static void hook_in_table(any_function *slot)
{
    *slot = counter_for(*slot);
}

static void hook_every_method(hooker *hook, const char *name, void *object, size_t count)
{
    any_function *table = *(any_function **)object, **known = counters->hooked_tables;

    while (*known && *known != table)
        known++;
    for (size_t i = 0; !*known && i < count; i++) {
        test_case("%s, method %zu", name, i);
        hook(&table[i]);
    }
    *known = table;
}

#define TRIPS(count, call)                                                                         \
    (counters->trips = 0, (void)(call),                                                            \
     CHECK_THAT(counters->trips == (count), "%s tripped %ld hooks", #call, counters->trips))
#define ONCE(object, method, ...) TRIPS(1, OK(object, method, ##__VA_ARGS__))

static void use_object(IDirect3DDevice8 *device, enum kind kind, IUnknown *object)
{
    IDirect3DDevice8 *owner;
    void *same;

    test_case("%s", kind_name(kind));
    ONCE(object, QueryInterface, &IID_IUnknown, &same);
    TRIPS(1, CALL(object, AddRef));
    TRIPS(2, (RELEASE(object), RELEASE(object)));
    if (kind != SWAP_CHAIN) {
        ONCE((IDirect3DResource8 *)object, GetDevice, &owner);
        TRIPS(1, RELEASE(owner));
    }
    if (kind < RESOURCE_KINDS) {
        TRIPS(1, CALL((IDirect3DResource8 *)object, PreLoad));
        TRIPS(1, kind_bind(device, kind, object));
        TRIPS(1, same = kind_bound(device, kind));
        TRIPS(1, RELEASE((IUnknown *)same));
    }
    TRIPS(1, RELEASE(object));
}

/* Calls that have much to do with other objects. */
static void use_device(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    const struct quad quad = full_quad(GREEN);
    IDirect3DSurface8 *back_buffer, *copy;
    IDirect3DTexture8 *from, *to;
    DWORD block;

    test_case("the device");
    ONCE(device, CreateStateBlock, D3DSBT_ALL, &block);
    ONCE(device, CreateTexture, 4, 4, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &from);
    ONCE(device, CreateTexture, 4, 4, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &to);
    ONCE(device, UpdateTexture, (IDirect3DBaseTexture8 *)from, (IDirect3DBaseTexture8 *)to);
    ONCE(device, SetTexture, 0, (IDirect3DBaseTexture8 *)to);
    TRIPS(2, (RELEASE(from), RELEASE(to)));
    ONCE(device, ApplyStateBlock, block);
    ONCE(device, DeleteStateBlock, block);
    ONCE(device, SetTexture, 0, NULL);
    ONCE(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer);
    ONCE(device, SetRenderTarget, back_buffer, NULL);
    ONCE(device, SetVertexShader, VERTEX_FVF);
    ONCE(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, &quad, sizeof(struct vertex));
    CHECK_MIDDLE(device, GREEN);
    ONCE(device, CreateImageSurface, SCREEN_SIZE, SCREEN_SIZE, D3DFMT_X8R8G8B8, &copy);
    ONCE(device, CopyRects, back_buffer, NULL, 0, copy, NULL);
    TRIPS(2, (RELEASE(copy), RELEASE(back_buffer)));
    ONCE(device, EndScene);
    TRIPS(2, OK(device, Present, NULL, NULL, NULL, NULL));
    ONCE(device, Reset, &parameters);
    TRIPS(1, RELEASE(device));
}

static void check_each_call_trips_its_own_hook(hooker *hook)
{
    IDirect3DDevice8 *device = device_open();
    IUnknown *objects[KINDS];

    counters = VirtualAlloc(NULL, sizeof(*counters), MEM_COMMIT, PAGE_EXECUTE_READWRITE);
    REQUIRE(counters);
    for (enum kind kind = 0; kind < KINDS; kind++) {
        objects[kind] = kind_create(device, kind, D3DPOOL_MANAGED);
        hook_every_method(hook, kind_name(kind), objects[kind], method_counts[kind]);
    }
    hook_every_method(hook, "Direct3D", d3d_shared(), METHODS_OF(IDirect3D8));
    hook_every_method(hook, "device", device, METHODS_OF(IDirect3DDevice8));

    for (enum kind kind = 0; kind < KINDS; kind++)
        use_object(device, kind, objects[kind]);
    use_device(device);
    TRIPS(1, device = device_create(D3DCREATE_SOFTWARE_VERTEXPROCESSING, NULL));
    TRIPS(1, RELEASE(device));
    dll_unload();
    VirtualFree(counters, 0, MEM_RELEASE);
}

/* DXVK's reports 4263 and 5054: the table is written with no VirtualProtect. */
TEST(every_method_can_be_hooked_in_its_table)
{
    check_each_call_trips_its_own_hook(hook_in_table);
}

#ifndef _WIN64
static void hook_in_code(any_function *slot)
{
    REQUIRE(can_be_hot_patched(*slot));
    hot_patch(*slot, counter_for(past_hot_patch(*slot)));
}

/* Wine's commit f54d6c366d1. */
TEST(every_method_can_be_hot_patched)
{
    check_each_call_trips_its_own_hook(hook_in_code);
}

static int creations;
static any_function real_create;

static IDirect3D8 *WINAPI count_creation(UINT version)
{
    creations++;
    return ((IDirect3D8 * (WINAPI *)(UINT)) real_create)(version);
}

TEST(the_exports_can_be_hot_patched_but_the_shim_starts_by_setting_its_flag)
{
    const BYTE *shim = (BYTE *)(uintptr_t)dll_export("Direct3D8EnableMaximizedWindowedModeShim");
    CHECK_BYTES(shim, "\xc7\x05", 2);
    CHECK_BYTES(shim + 6, "\1\0\0\0", 4);
    CHECK(can_be_hot_patched(dll_export("ValidateVertexShader")));
    CHECK(can_be_hot_patched(dll_export("ValidatePixelShader")));

    REQUIRE(can_be_hot_patched(dll_export("Direct3DCreate8")));
    real_create = past_hot_patch(dll_export("Direct3DCreate8"));
    hot_patch(dll_export("Direct3DCreate8"), (any_function)count_creation);
    IDirect3D8 *d3d = d3d_open();
    CHECK_EQUAL(RELEASE(d3d), 0);
    CHECK_EQUAL(creations, 1);
    dll_unload();
}
#endif

static struct {
    struct IDirect3DSwapChain8Vtbl real;
    IDirect3DDevice8 *device;
    bool presents_by_device;
    int frames;
} overlay;

static DWORD WINAPI draw_overlay(void *chain)
{
    IDirect3DSurface8 *back_buffer;

    if (OK((IDirect3DSwapChain8 *)chain, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer)) {
        CHECK_COLOR(surface_texel(back_buffer, MIDDLE, MIDDLE), BLUE, 0);
        RELEASE(back_buffer);
    }
    return 0;
}

/* It waits for another thread's calls, which it could not do under our lock. */
static HRESULT WINAPI overlay_present(IDirect3DSwapChain8 *chain, const RECT *from, const RECT *to,
                                      HWND window, const RGNDATA *dirty)
{
    overlay.frames++;
    CALL(chain, AddRef);
    HANDLE thread = CreateThread(NULL, 0, draw_overlay, chain, 0, NULL);
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
    RELEASE(chain);
    return overlay.presents_by_device ? CALL(overlay.device, Present, from, to, window, dirty)
                                      : overlay.real.Present(chain, from, to, window, dirty);
}

/* Wine's commit 20d5be042c5. */
TEST(a_hook_on_the_swap_chains_present_sees_each_frame_once)
{
    IDirect3DDevice8 *device = overlay.device = device_open();
    IDirect3DSwapChain8 *chain = kind_create(device, SWAP_CHAIN, D3DPOOL_DEFAULT);

    overlay.real = *chain->lpVtbl;
    ((struct IDirect3DSwapChain8Vtbl *)chain->lpVtbl)->Present = overlay_present;
    RELEASE(chain);
    for (int frame = 1; frame <= 4; frame++) {
        overlay.presents_by_device = frame % 2;
        fill_screen(device, BLUE);
        next_frame(device);
        CHECK_EQUAL(overlay.frames, frame);
    }
    device_close(device);
    dll_unload();
}
