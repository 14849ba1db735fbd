/* Each allocation and each host call of a busy little game fails in its turn. The game must
 * survive, its next frame must be right, and nothing may be left behind. */
#include "harness/allocations.h"
#include "harness/host_spy.h"
#include "harness/object_kinds.h"

#include <string.h>

/* These go on past a failure, as a careless game does, but use no object that they did not get. */

static void use_buffers(IDirect3DDevice8 *device)
{
    const D3DPOOL pool = D3DPOOL_DEFAULT;
    const struct quad quad = full_quad(RED);
    IDirect3DVertexBuffer8 *vertices;
    IDirect3DIndexBuffer8 *indices;
    BYTE *bytes;
    if (FAILED(CALL(device, CreateVertexBuffer, sizeof(quad), 0, D3DFVF_XYZRHW, pool, &vertices)))
        return;
    if (SUCCEEDED(CALL(vertices, Lock, 0, 0, &bytes, 0))) {
        memcpy(bytes, &quad, sizeof(quad));
        CALL(vertices, Unlock);
    }
    kind_bind(device, VERTEX_BUFFER, vertices);
    CALL(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    if (SUCCEEDED(CALL(device, CreateIndexBuffer, 8, 0, D3DFMT_INDEX16, pool, &indices))) {
        kind_bind(device, INDEX_BUFFER, indices);
        for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++)
            CALL(device, DrawIndexedPrimitive, D3DPT_TRIANGLEFAN, 0, 4, 0, 2);
        RELEASE(indices);
    }
    CALL(device, ProcessVertices, 0, 0, 2, vertices, 0);
    RELEASE(vertices);
}

static void use_draws(IDirect3DDevice8 *device, DWORD shader)
{
    CALL(device, SetVertexShader, shader);
    use_buffers(device);
    CALL(device, DrawPrimitiveUP, D3DPT_LINELIST, 2, full_quad(RED).corners, sizeof(struct vertex));
    CALL(device, DeleteVertexShader, shader);
}

static void use_fixed_function(IDirect3DDevice8 *device)
{
    use_draws(device, VERTEX_FVF);
}

static void use_a_declaration(IDirect3DDevice8 *device)
{
    const DWORD position_only[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3), D3DVSD_END()};
    DWORD shader = 0;
    CALL(device, CreateVertexShader, position_only, NULL, &shader, 0);
    use_draws(device, shader);
}

static void use_shaders(IDirect3DDevice8 *device)
{
    DWORD shader = 0, pixel_shader = 0;
    CALL(device, CreateVertexShader, vertex_declaration, assemble(PASS_THROUGH).words, &shader, 0);
    CALL(device, CreatePixelShader, pixel_color_from_c0, &pixel_shader);
    CALL(device, SetPixelShader, pixel_shader);
    use_draws(device, shader);
    CALL(device, DeletePixelShader, pixel_shader);
}

static void use_objects(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *objects[SWAP_CHAIN] = {0};
    for (enum kind kind = 0; kind < SWAP_CHAIN; kind++)
        if (FAILED(kind_try(device, kind, D3DPOOL_MANAGED, (void **)&objects[kind])))
            objects[kind] = NULL;
        else
            CALL(objects[kind], SetPrivateData, &IID_IUnknown, "data", 4, 0);
    CALL(device, CopyRects, objects[IMAGE_SURFACE], NULL, 0, objects[RENDER_TARGET], NULL);
    CALL(device, CopyRects, objects[RENDER_TARGET], NULL, 0, objects[TEXTURE_LEVEL], NULL);
    CALL(device, CopyRects, objects[TEXTURE_LEVEL], NULL, 0, objects[RENDER_TARGET], NULL);
    CALL(device, CopyRects, objects[CUBE_FACE], NULL, 0, objects[IMAGE_SURFACE], NULL);
    for (enum kind kind = 0; kind < SWAP_CHAIN; kind++)
        if (objects[kind])
            RELEASE(objects[kind]);
}

static void use_state(IDirect3DDevice8 *device)
{
    static const PALETTEENTRY palette[256];
    IDirect3DTexture8 *indexed;
    DWORD blocks[2] = {0};
    CALL(device, SetPaletteEntries, 0, palette);
    CALL(device, SetCurrentTexturePalette, 0);
    if (SUCCEEDED(CALL(device, CreateTexture, 4, 4, 2, 0, D3DFMT_P8, D3DPOOL_MANAGED, &indexed))) {
        kind_bind(device, TEXTURE, indexed);
        RELEASE(indexed);
    }
    CALL(device, LightEnable, 5, TRUE);
    CALL(device, CreateStateBlock, D3DSBT_ALL, &blocks[0]);
    CALL(device, SetRenderState, D3DRS_COLORWRITEENABLE, 0);
    CALL(device, SetVertexShader, VERTEX_FVF);
    CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, full_quad(RED).corners,
         sizeof(struct vertex));
    CALL(device, SetRenderState, D3DRS_COLORWRITEENABLE, 0xf);
    if (SUCCEEDED(CALL(device, BeginStateBlock))) {
        CALL(device, LightEnable, 6, TRUE);
        CALL(device, EndStateBlock, &blocks[1]);
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        CALL(device, CaptureStateBlock, blocks[i]);
        CALL(device, ApplyStateBlock, blocks[i]);
        CALL(device, DeleteStateBlock, blocks[i]);
    }
}

/* Whether the game got as far as the call that was to fail. */
static bool met_the_failure;

static void stop_failing(void)
{
    met_the_failure |= (host.fails_at && host.calls >= host.fails_at) ||
                       (allocations.fails_at && allocations.count >= allocations.fails_at);
    host.fails_at = allocations.fails_at = 0;
}

/* Recorded commands reach the host no later than this. */
static void present(IDirect3DDevice8 *device)
{
    CALL(device, EndScene);
    CALL(device, Present, NULL, NULL, NULL, NULL);
    CALL(device, BeginScene);
}

static void use_a_swap_chain(IDirect3DDevice8 *device)
{
    void *chain;
    if (SUCCEEDED(kind_try(device, SWAP_CHAIN, D3DPOOL_DEFAULT, &chain)))
        RELEASE((IUnknown *)chain);
}

static void use_a_reset(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    CALL(device, EndScene);
    bool failed = FAILED(CALL(device, Reset, &parameters));
    stop_failing();
    if (failed) {
        use_fixed_function(device);
        device_reset(device);
    } else {
        device_prepare(device);
    }
}

/* Its first draw makes what later ones reuse. */
static void use_a_new_device(IDirect3DDevice8 *old)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DDevice8 *device;
    DWORD shader = 0;
    (void)old;
    if (FAILED(CALL(d3d_shared(), CreateDevice, 0, D3DDEVTYPE_HAL, test_window(),
                    D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device)))
        return;
    CALL(device, CreateVertexShader, vertex_declaration, assemble(PASS_THROUGH).words, &shader, 0);
    CALL(device, SetVertexShader, shader);
    CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, full_quad(RED).corners,
         sizeof(struct vertex));
    CALL(device, Present, NULL, NULL, NULL, NULL);
    stop_failing();
    device_prepare(device);
    check_still_draws(device);
    device_close(device);
}

static void fail_each_in_turn(const LONG *count, LONG *fails_at)
{
    static const struct {
        const char *name;
        void (*play)(IDirect3DDevice8 *device);
    } scenes[] = {
        {"fixed function", use_fixed_function},
        {"a declaration", use_a_declaration},
        {"shaders", use_shaders},
        {"objects", use_objects},
        {"state", use_state},
        {"a swap chain", use_a_swap_chain},
        {"a reset", use_a_reset},
        {"a new device", use_a_new_device},
    };
    /* A scaled run skips evenly through the turns. */
    const LONG step = (LONG)max(100 / test_scaled(100), 1);
    unsigned failures = 0;
    host_spy_start();
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        test_group(scenes[i].name);
        met_the_failure = true;
        for (LONG turn = 1; met_the_failure; turn += step) {
            test_case("turn %ld", turn);
            met_the_failure = false;
            *fails_at = *count + turn;
            scenes[i].play(device);
            present(device);
            stop_failing();
            failures += met_the_failure;
            OK(device, SetRenderState, D3DRS_COLORWRITEENABLE, 0xf);
            check_still_draws(device);
        }
    }
    CHECK(failures >= COUNT_OF(scenes) - 1);
    device_close(device);
    allocations_finish();
    CHECK_EQUAL(host.objects.count, 0);
}

TEST(any_allocation_may_fail)
{
    fail_each_in_turn(&allocations.count, &allocations.fails_at);
}

TEST(any_host_call_may_fail)
{
    fail_each_in_turn(&host.calls, &host.fails_at);
}

TEST(a_state_that_the_host_always_refuses_does_not_make_others_be_resent)
{
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    host.refused_render_state = D3DRS_DITHERENABLE;
    CALL(device, SetRenderState, D3DRS_DITHERENABLE, TRUE);
    check_still_draws(device);
    host.render_states_set = 0;
    check_still_draws(device);
    CHECK_EQUAL(host.render_states_set, 0); /* the spy counts only those that succeed */
    device_close(device);
}

TEST(the_interpreter_takes_over_where_executable_memory_is_refused)
{
    for (int refused = 0; refused < 2; refused++) {
        allocations_watch();
        allocations.refuses_code = refused;
        IDirect3DDevice8 *device = device_open();
        check_still_draws(device);
        device_close(device);
        CHECK(allocations.code_pages > 0);
        CHECK_EQUAL(allocations.writable_code_pages, 0);
    }
    allocations_finish();
}
