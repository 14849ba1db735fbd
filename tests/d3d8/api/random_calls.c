/* Seeded random sequences of calls, from one thread and from four. Many calls are invalid, and only
 * survival is checked. TEST_SEED is added to the seeds. */
#include "harness/allocations.h"
#include "harness/host_spy.h"
#include "harness/object_kinds.h"
#include "harness/random.h"

#include <stdlib.h>

enum { OBJECTS = 24, HANDLES = 4, THREADS = 4 };

/* One thread's objects. Handles stay in their slots after deletion, so deleted ones get used. */
struct caller {
    IDirect3DDevice8 *device;
    uint64_t seed;
    unsigned steps;
    bool may_reset;         /* only the thread that made the device */
    void *objects[OBJECTS]; /* of the kind slot % KINDS */
    DWORD vertex_shaders[HANDLES], pixel_shaders[HANDLES], blocks[HANDLES];
};

static uint32_t below(struct caller *caller, uint32_t limit)
{
    return random_below(&caller->seed, limit);
}

/* Usually below 6, and sometimes huge. */
static UINT number(struct caller *caller)
{
    return below(caller, 40) ? below(caller, 6) : 0xffffffffu >> below(caller, 32);
}

static void *object_of(struct caller *caller, enum kind first, enum kind last)
{
    enum kind kind = first + below(caller, last - first + 1);
    return caller->objects[kind + KINDS * below(caller, OBJECTS / KINDS)];
}

static void release_slot(struct caller *caller, size_t slot)
{
    if (caller->objects[slot])
        RELEASE((IUnknown *)caller->objects[slot]);
    caller->objects[slot] = NULL;
}

static void replace_an_object(struct caller *caller)
{
    size_t slot = below(caller, OBJECTS);
    void *object;
    release_slot(caller, slot);
    if ((slot % KINDS != SWAP_CHAIN || (caller->may_reset && !below(caller, 8))) &&
        SUCCEEDED(kind_try(caller->device, slot % KINDS, below(caller, 4), &object)))
        caller->objects[slot] = object;
}

static void bind_something(struct caller *caller)
{
    IDirect3DDevice8 *device = caller->device;
    UINT slot = below(caller, 2), amount = number(caller);
    switch (below(caller, 5)) {
    case 0:
        CALL(device, SetTexture, slot, object_of(caller, TEXTURE, VOLUME_TEXTURE));
        break;
    case 1:
        CALL(device, SetIndices, object_of(caller, INDEX_BUFFER, INDEX_BUFFER), amount);
        break;
    case 2: {
        void *target = object_of(caller, IMAGE_SURFACE, CUBE_FACE);
        CALL(device, SetRenderTarget, target, object_of(caller, DEPTH_SURFACE, DEPTH_SURFACE));
        break;
    }
    default:
        CALL(device, SetStreamSource, slot, object_of(caller, VERTEX_BUFFER, VERTEX_BUFFER),
             4 * amount);
    }
}

static void get_a_binding(struct caller *caller)
{
    enum kind kind = VERTEX_BUFFER + below(caller, 3);
    void *object = NULL;
    if (kind < RESOURCE_KINDS) {
        object = kind_bound(caller->device, kind);
    } else {
        kind = RENDER_TARGET;
        CALL(caller->device, GetRenderTarget, (void *)&object);
    }
    release_slot(caller, kind);
    caller->objects[kind] = object;
}

static void write_a_buffer(struct caller *caller)
{
    static const DWORD flags[] = {0, D3DLOCK_DISCARD, D3DLOCK_NOOVERWRITE, D3DLOCK_READONLY};
    /* An index buffer's Lock has the same place in its vtable. */
    IDirect3DVertexBuffer8 *buffer = object_of(caller, VERTEX_BUFFER, INDEX_BUFFER);
    UINT offset = 4 * below(caller, 15);
    BYTE *bytes;
    if (!buffer || FAILED(CALL(buffer, Lock, offset, 4, &bytes, flags[below(caller, 4)])))
        return;
    *(DWORD *)bytes = below(caller, 2) ? number(caller) : float_bits((float)below(caller, 3) - 1);
    if (below(caller, 8))
        CALL(buffer, Unlock);
}

static void copy_something(struct caller *caller)
{
    IDirect3DSurface8 *from = object_of(caller, IMAGE_SURFACE, CUBE_FACE);
    IDirect3DSurface8 *to = object_of(caller, IMAGE_SURFACE, CUBE_FACE);
    void *source = object_of(caller, TEXTURE, VOLUME_TEXTURE);
    const LONG side = (LONG)number(caller);
    D3DLOCKED_RECT locked;
    bool is_locked = from && !below(caller, 4) && SUCCEEDED(CALL(from, LockRect, &locked, NULL, 0));
    CALL(caller->device, CopyRects, from, (&(RECT){0, 0, side, side}), 1, to, (&(POINT){1, 1}));
    if (is_locked)
        CALL(from, UnlockRect);
    CALL(caller->device, UpdateTexture, source, object_of(caller, TEXTURE, VOLUME_TEXTURE));
}

static void change_shaders(struct caller *caller)
{
    static const char *const texts[] = {PASS_THROUGH, COLOR_FROM_C0,
                                        "mov a0.x, v0.x\n mov oPos, c[a0.x]\n mov oPts, c1.x"};
    IDirect3DDevice8 *device = caller->device;
    DWORD *vertex = &caller->vertex_shaders[below(caller, HANDLES)];
    DWORD *pixel = &caller->pixel_shaders[below(caller, HANDLES)];
    switch (below(caller, 8)) {
    case 0:
        CALL(device, CreateVertexShader, vertex_declaration,
             assemble(texts[below(caller, 3)]).words, vertex, 0);
        break;
    case 1:
        CALL(device, CreatePixelShader, pixel_color_from_c0, pixel);
        break;
    case 2:
        CALL(device, DeleteVertexShader, *vertex);
        CALL(device, DeletePixelShader, *pixel);
        break;
    case 3:
        CALL(device, SetPixelShader, *pixel);
        break;
    case 4:
        CALL(device, SetVertexShader,
             below(caller, 4) ? VERTEX_FVF : below(caller, 4) << 6 | D3DFVF_XYZRHW);
        break;
    default:
        CALL(device, SetVertexShader, *vertex);
    }
}

static void change_state(struct caller *caller)
{
    static const D3DRENDERSTATETYPE states[] = {
        D3DRS_ZENABLE,      D3DRS_ZBIAS,           D3DRS_FILLMODE,
        D3DRS_CULLMODE,     D3DRS_CLIPPLANEENABLE, D3DRS_SOFTWAREVERTEXPROCESSING,
        D3DRS_PATCHSEGMENTS};
    const float value[4] = {(float)below(caller, 3), 1, 0, 1};
    D3DRENDERSTATETYPE state = states[below(caller, COUNT_OF(states))];
    CALL(caller->device, SetRenderState, state, 1 + below(caller, 2));
    CALL(caller->device, SetVertexShaderConstant, number(caller), value, 1);
    CALL(caller->device, LightEnable, number(caller), value[0] > 0);
}

static void use_a_block(struct caller *caller)
{
    IDirect3DDevice8 *device = caller->device;
    DWORD *block = &caller->blocks[below(caller, HANDLES)];
    switch (below(caller, 9)) {
    case 0:
        CALL(device, BeginStateBlock);
        break;
    case 1:
        CALL(device, CreateStateBlock, 1 + below(caller, 3), block);
        break;
    case 2:
        CALL(device, CaptureStateBlock, *block);
        break;
    case 3:
        CALL(device, ApplyStateBlock, *block);
        break;
    case 4:
        CALL(device, DeleteStateBlock, *block);
        break;
    default:
        CALL(device, EndStateBlock, block);
    }
}

static void draw_something(struct caller *caller)
{
    static const WORD order[] = {0, 1, 2, 3};
    IDirect3DDevice8 *device = caller->device;
    D3DPRIMITIVETYPE type = 1 + below(caller, 6);
    UINT first = number(caller), count = number(caller);
    switch (below(caller, 8)) {
    case 0:
        CALL(device, DrawPrimitiveUP, type, 1, full_quad(RED).corners, sizeof(struct vertex));
        break;
    case 1:
        CALL(device, DrawIndexedPrimitiveUP, type, first, count, 1, order, D3DFMT_INDEX16,
             full_quad(RED).corners, sizeof(struct vertex));
        break;
    case 2:
    case 3:
    case 4:
        CALL(device, DrawPrimitive, type, first, count);
        break;
    default:
        CALL(device, DrawIndexedPrimitive, type, 0, 4, first, count);
    }
}

static void end_a_frame(struct caller *caller)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DDevice8 *device = caller->device;
    CALL(device, Clear, 0, NULL, D3DCLEAR_TARGET, 0, 0, 0);
    if (!caller->may_reset || below(caller, 4))
        return;
    CALL(device, EndScene);
    CALL(device, Present, NULL, NULL, NULL, NULL);
    if (!below(caller, 8))
        /* The first try mostly fails, for what is still alive. */
        for (int try = 0; try < 2 && FAILED(CALL(device, Reset, &parameters)); try++)
            for (size_t slot = 0; slot < OBJECTS && below(caller, 100); slot++)
                release_slot(caller, slot);
    CALL(device, BeginScene);
}

static DWORD WINAPI make_calls(void *context)
{
    static void (*const actions[])(struct caller *) = {
        replace_an_object, replace_an_object, bind_something, bind_something, bind_something,
        get_a_binding,     write_a_buffer,    copy_something, change_shaders, change_state,
        use_a_block,       draw_something,    draw_something, draw_something, end_a_frame};
    struct caller *caller = context;
    for (unsigned step = 0; step < caller->steps; step++)
        actions[below(caller, COUNT_OF(actions))](caller);
    for (size_t slot = 0; slot < OBJECTS; slot++)
        release_slot(caller, slot * 7 % OBJECTS);
    return 0;
}

static void call_from_threads(unsigned seed, size_t thread_count, unsigned steps)
{
    const char *offset = getenv("TEST_SEED");
    seed += offset ? strtoul(offset, NULL, 10) : 0;
    test_case("seed %u", seed);
    host_spy_start();
    allocations_watch();
    IDirect3DDevice8 *device = device_create(
        D3DCREATE_MIXED_VERTEXPROCESSING | (thread_count > 1 ? D3DCREATE_MULTITHREADED : 0), NULL);
    device_prepare(device);

    struct caller callers[THREADS];
    HANDLE threads[THREADS];
    for (size_t i = 0; i < thread_count; i++) {
        callers[i] = (struct caller){.device = device,
                                     .seed = (uint64_t)seed * THREADS + i,
                                     .steps = steps,
                                     .may_reset = !i};
        threads[i] = i ? CreateThread(NULL, 0, make_calls, &callers[i], 0, NULL) : NULL;
    }
    make_calls(&callers[0]);
    for (size_t i = 1; i < thread_count; i++) {
        CHECK_EQUAL(WaitForSingleObject(threads[i], INFINITE), WAIT_OBJECT_0);
        CloseHandle(threads[i]);
    }

    DWORD block;
    CALL(device, EndStateBlock, &block);
    device_reset(device);
    check_still_draws(device);
    device_close(device);
    allocations_finish();
    CHECK_EQUAL(host.objects.count, 0);
}

TEST(random_calls_leave_a_working_device_and_no_leak)
{
    for (unsigned seed = 0; seed < test_scaled(2); seed++)
        call_from_threads(seed, 1, test_scaled(5000));
}

TEST(random_calls_from_four_threads_leave_a_working_device)
{
    call_from_threads(0, THREADS, test_scaled(2500));
}

struct painter {
    IDirect3DDevice8 *device;
    unsigned row;
};

static DWORD WINAPI paint_rows(void *context)
{
    const struct painter *painter = context;
    for (unsigned y = painter->row; y < SCREEN_SIZE; y += THREADS)
        for (unsigned x = 0; x < SCREEN_SIZE; x++)
            draw_quad(painter->device, pixel_quad(x, y, 0x102030));
    return 0;
}

TEST(no_draw_from_four_threads_is_lost_or_doubled)
{
    IDirect3DDevice8 *device =
        device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_MULTITHREADED, NULL);
    struct painter painters[THREADS];
    HANDLE threads[THREADS];
    device_prepare(device);
    shader_use(device, PASS_THROUGH);
    add_to_target(device);
    for (unsigned i = 0; i < THREADS; i++) {
        painters[i] = (struct painter){device, i};
        threads[i] = CreateThread(NULL, 0, paint_rows, &painters[i], 0, NULL);
    }
    CHECK_EQUAL(WaitForMultipleObjects(THREADS, threads, TRUE, INFINITE), WAIT_OBJECT_0);
    for (unsigned i = 0; i < THREADS; i++)
        CloseHandle(threads[i]);
    CHECK_EQUAL(pixels_other_than(device, 0x102030), 0);
    device_close(device);
}
