/* A draw that waits in the command list keeps what it was drawn with. */
#include "harness/resources.h"

enum { PASSES = 4 };

static const D3DCOLOR colors[PASSES] = {RED, GREEN, BLUE, YELLOW};

/* Uploaded vertices make the list wait, and the draws after them with it. */
static IDirect3DDevice8 *open_with_a_waiting_draw(void)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "host");
    IDirect3DDevice8 *device = device_open();
    fill_screen(device, WHITE);
    return device;
}

static void check_passes(IDirect3DDevice8 *device)
{
    for (unsigned pass = 0; pass < PASSES; pass++) {
        test_case("pass %u", pass);
        CHECK_PIXEL(device, pass, 0, colors[pass]);
    }
}

/* PreLoad gives the host its own copy. Each pass begins with an upload, since one may end a list.
 */
TEST(a_vertex_buffer_that_the_host_has_is_rewritten_between_draws)
{
    IDirect3DDevice8 *device = open_with_a_waiting_draw();
    IDirect3DVertexBuffer8 *buffer = vertex_buffer_in(
        device, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC, full_quad(BLACK).corners, sizeof(struct quad));

    for (unsigned pass = 0; pass < PASSES; pass++) {
        draw_quad(device, pixel_quad(pass, 1, BLACK));
        vertex_buffer_write(buffer, 0, pixel_quad(pass, 0, colors[pass]).corners,
                            sizeof(struct quad), D3DLOCK_DISCARD);
        CALL(buffer, PreLoad);
        OK(device, SetStreamSource, 0, buffer, sizeof(struct vertex));
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    }
    check_passes(device);
    RELEASE(buffer);
    device_close(device);
}

TEST(a_texture_that_is_no_longer_bound_is_rewritten_or_released)
{
    IDirect3DDevice8 *device = open_with_a_waiting_draw();
    IDirect3DTexture8 *texture = texture_of(device, colors[0]);

    for (unsigned pass = 0; pass < PASSES; pass++) {
        texture_fill(texture, 0, colors[pass]);
        set_texture(device, 0, texture);
        draw_quad(device, pixel_quad(pass, 0, WHITE));
        set_texture(device, 0, NULL);
        draw_quad(device, pixel_quad(pass, 1, BLACK));
    }
    RELEASE(texture);
    texture = texture_of(device, BLACK);
    check_passes(device);
    RELEASE(texture);
    device_close(device);
}
