/* `capture_frame`, `capture_key` and `capture_file`. */
#include "shader_file.h"

#include "d3d8/player/child.h"

#include <d3d8sw/vs_capture.h>
#include <string.h>

struct cursor {
    const struct contents *contents;
    size_t offset;
};

static size_t read_bytes(void *context, void *bytes, size_t size)
{
    struct cursor *cursor = context;

    size = min(size, cursor->contents->size - cursor->offset);
    memcpy(bytes, cursor->contents->text + cursor->offset, size);
    cursor->offset += size;
    return size;
}

/* Two shaded draws around one by fixed function. c0.x is the frame's number. */
static void draw_frame(IDirect3DDevice8 *device, float number)
{
    const struct quad quads[2] = {full_quad(RED), quad_at(-0.25f, 1, 1, -1, 0.5f, GREEN)};

    set_constant(device, 0, number, 0, 0, 1);
    shader_use(device, COLOR_FROM_C0);
    draw_quad(device, quads[0]);
    fill_screen(device, BLUE);
    shader_use(device, PASS_THROUGH);
    stream_use(device, 0, quads, sizeof(quads), sizeof(struct vertex));
    indices_use(device, (WORD[]){3, 3, 2, 0, 1}, 5, 4);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 4, 2, 1);
    next_frame(device);
}

static const struct vs_captured_draw *next_draw(struct vs_capture_reader *reader)
{
    const struct vs_captured_draw *draw;

    REQUIRE(vs_capture_next(reader, &draw, NULL) == VS_OK);
    return draw;
}

TEST(a_capture_holds_the_shaded_draws_of_the_chosen_frame)
{
    union vs_vector inputs[VS_MAX_INPUTS], outputs[VS_MAX_OUTPUTS];
    struct vs_capture_reader *reader;

    dll_restart_with("D3D8SW_FIXED_FUNCTION", "host");
    game_start("capture_frame = 2\ncapture_file = out/two.capture\nreplace_shaders = mods");
    game_make_folder("mods");
    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_GREEN);
    IDirect3DDevice8 *device = device_open();
    for (int frame = 1; frame <= 3; frame++)
        draw_frame(device, (float)frame);
    device_close(device);
    CHECK_TEXT(standard_error(), "d3d8sw: frame 2 is in out/two.capture, with 2 shaded draws\n");

    struct cursor cursor = {game_read("out\\two.capture"), 0};
    REQUIRE(vs_capture_open(read_bytes, &cursor, &reader, NULL) == VS_OK);
    CHECK_EQUAL(vs_capture_frame(reader), 2);

    const struct vs_captured_draw *draw = next_draw(reader);
    REQUIRE(draw);
    CHECK(draw->primitive == VS_PRIMITIVE_TRIANGLE_STRIP && draw->count == 4 && !draw->indices);
    CHECK_NEAR(draw->constants[0].f[0], 2, 0);

    draw = next_draw(reader);
    REQUIRE(draw && draw->count == 3);
    CHECK_BYTES(draw->indices, ((uint32_t[]){2, 0, 1}), 3 * sizeof(uint32_t));
    CHECK_EQUAL(draw->first, 4);
    vs_capture_vertex(draw, 0, inputs);
    vs_trace(draw->program, inputs, draw->constants, outputs, NULL, NULL);
    CHECK_NEAR(outputs[VS_OUTPUT_POSITION].f[0], -0.25, 0);
    CHECK_NEAR(outputs[VS_OUTPUT_COLOR0].f[0], 1, 0);
    CHECK(!next_draw(reader));
    vs_capture_close(reader);
}

TEST(a_capture_is_finished_when_the_device_ends_first)
{
    game_start("capture_frame = 1");
    IDirect3DDevice8 *device = device_open();
    shader_use(device, PASS_THROUGH);
    draw_quad(device, full_quad(RED));
    device_close(device);
    CHECK_ONCE(standard_error(), "frame 1 is in d3d8sw.capture, with 1 shaded draws");
    CHECK(game_read("d3d8sw.capture")->size > 0);
}

TEST(a_frame_that_is_never_reached_is_reported)
{
    game_start("capture_frame = 900\nlog_file = game.log");
    device_close(device_open());
    CHECK_TEXT(standard_error(), "");
    IDirect3DDevice8 *device = device_open();
    next_frame(device);
    next_frame(device);
    device_close(device);
    dll_unload();
    CHECK_TEXT(standard_error(),
               "d3d8sw: capture_frame = 900 was not reached: the game has shown 2 frames\n");
    CHECK_EQUAL(game_read("d3d8sw.capture")->size, 0);

    game_load();
    device_close(device_open());
    dll_unload();
    CHECK_ONCE(game_read("game.log")->text, "was not reached: the game has shown 0 frames\n");
}

static void set_key(bool is_down)
{
    keybd_event(VK_F12, 0, is_down ? 0 : KEYEVENTF_KEYUP, 0);
}

static void check_capture_is_of(const char *name, uint32_t frame)
{
    struct cursor cursor = {game_read(name), 0};
    struct vs_capture_reader *reader;

    test_case("%s", name);
    REQUIRE(vs_capture_open(read_bytes, &cursor, &reader, NULL) == VS_OK);
    CHECK_EQUAL(vs_capture_frame(reader), frame);
    const struct vs_captured_draw *draw = next_draw(reader);
    CHECK(draw && draw->constants[0].f[0] == (float)frame);
    CHECK(next_draw(reader));
    CHECK(!next_draw(reader));
    vs_capture_close(reader);
}

/* It is held through frames 2 to 4, and tapped in frame 6, whose next the other setting has. */
TEST(each_press_of_the_key_captures_the_next_frame_to_a_new_file)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "host");
    game_start("capture_key = F12\ncapture_frame = 7");
    game_write_text("d3d8sw-2.capture", "from yesterday");
    IDirect3DDevice8 *device = device_open();
    REQUIRE(SetForegroundWindow(test_window()));
    const unsigned files = game_file_count();
    for (int frame = 1; frame <= 9; frame++) {
        if ((frame >= 2 && frame <= 4) || frame == 6)
            set_key(true);
        if (frame == 5 || frame == 6)
            set_key(false);
        draw_frame(device, (float)frame);
    }
    device_close(device);

    CHECK_EQUAL(game_file_count(), files + 3);
    CHECK_TEXT(game_read("d3d8sw-2.capture")->text, "from yesterday");
    check_capture_is_of("d3d8sw-1.capture", 3);
    check_capture_is_of("d3d8sw.capture", 7);
    check_capture_is_of("d3d8sw-3.capture", 8);
    CHECK_ONCE(standard_error(), "frame 8 is in d3d8sw-3.capture, with 2 shaded draws\n");
}

TEST(vstool_traces_fixed_function_that_ran_on_the_cpu)
{
    const D3DMATRIX world = {.m = {{0.5f}, {0, 0.25f}, {0, 0, 1}, {0.125f, 0, 0, 1}}};
    const D3DMATERIAL8 material = {.Ambient = {0.5f, 0.25f, 0, 1}, .Diffuse = {.a = 1}};

    game_start("capture_frame = 1\nfixed_function = software");
    IDirect3DDevice8 *device = device_open();
    OK(device, SetTransform, D3DTS_WORLD, &world);
    OK(device, SetMaterial, &material);
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetRenderState, D3DRS_AMBIENT, WHITE);
    OK(device, SetVertexShader, VERTEX_FVF);
    draw_quad(device, quad_at(-1, 1, 1, -1, 0.5f, RED));
    CHECK_MIDDLE(device, 0x804000);
    next_frame(device);
    device_close(device);
    CHECK_ONCE(standard_error(), "with 1 shaded draws");
    CHECK(game_read("d3d8sw.capture")->size < 4096);

    game_copy("vstool.exe", "vstool.exe");
    const char *trace = game_run("vstool.exe trace d3d8sw.capture --draw 0 --vertex 0");
    CHECK_ONCE(trace, "\noPos = -0.375 0.25 0.5 1\n");
    CHECK_ONCE(trace, "\noD0 = 0.5 0.25 0 1\n");
}
