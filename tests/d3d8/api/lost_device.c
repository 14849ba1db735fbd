/* The device is lost at each host call of a frame in turn. It must come back with its managed
 * resources, shaders and state blocks whole. */
#include "harness/resources.h"
#include "harness/strict_host.h"

/* ps.1.1; tex t0; mul r0, t0, v0 */
static const DWORD modulate[] = {D3DPS_VERSION(1, 1), D3DSIO_TEX, 0xb00f0000, D3DSIO_MUL,
                                 0x800f0000,          0xb0e40000, 0x90e40000, D3DPS_END()};

struct kept {
    IDirect3DTexture8 *texture;
    DWORD shader, pixel_shader, blocks[PIPELINE_COUNT];
};

/* The draw is yellow times cyan. Creating these must succeed even on a lost device. */
static struct kept load(IDirect3DDevice8 *device)
{
    struct kept kept = {.texture = texture_of(device, YELLOW),
                        .shader = shader_create(device, vertex_declaration, PASS_THROUGH)};

    MUST(device, CreatePixelShader, modulate, &kept.pixel_shader);
    OK(device, SetPixelShader, kept.pixel_shader);
    set_texture(device, 0, kept.texture);
    stream_use(device, 0, full_quad(0x00ffff).corners, sizeof(struct quad), sizeof(struct vertex));
    indices_use(device, (WORD[]){0, 1, 2, 3}, 4, 0);
    for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        OK(device, SetVertexShader, pipeline == SHADER ? kept.shader : VERTEX_FVF);
        MUST(device, CreateStateBlock, D3DSBT_ALL, &kept.blocks[pipeline]);
    }
    return kept;
}

static void draw_kept(IDirect3DDevice8 *device, const struct kept *kept, enum pipeline pipeline)
{
    OK(device, ApplyStateBlock, kept->blocks[pipeline]);
    clear(device, RED);
    for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++)
        OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 4, 0, 2);
}

static void unload(IDirect3DDevice8 *device, const struct kept *kept)
{
    for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++)
        OK(device, DeleteStateBlock, kept->blocks[pipeline]);
    OK(device, DeleteVertexShader, kept->shader);
    OK(device, DeletePixelShader, kept->pixel_shader);
    RELEASE(kept->texture);
}

/* It ends in a Reset, so that the loss comes there too. */
static void play(IDirect3DDevice8 *device, const struct kept *kept)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();

    for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++)
        draw_kept(device, kept, pipeline);
    OK(device, EndScene);
    CALL(device, Present, NULL, NULL, NULL, NULL);
    CALL(device, Reset, &parameters);
}

TEST(a_device_lost_at_any_call_comes_back_whole)
{
    const struct strict_host *strict = strict_host();
    const unsigned step = max(100 / test_scaled(100), 1);
    IDirect3DDevice8 *device = device_open();
    unsigned turn = 1;

    for (bool lost = true; lost; turn += step) {
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        const unsigned losses = strict->losses();

        test_case("lost at call %u", turn);
        strict->lose_at(turn);
        const struct kept kept = load(device);
        play(device, &kept);
        strict->lose_at(0);
        lost = strict->losses() != losses;
        if (lost) {
            GIVES(D3DERR_DEVICELOST, device, TestCooperativeLevel);
            strict->allow_reset();
            GIVES(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
            MUST(device, Reset, &parameters);
        }
        device_prepare(device);
        for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
            draw_kept(device, &kept, pipeline);
            CHECK_MIDDLE(device, GREEN);
        }
        unload(device, &kept);
    }
    CHECK(turn > 40);
    device_close(device);
}
