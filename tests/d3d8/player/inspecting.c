/* `dump_shaders`, `replace_shaders`, `capture_frame` and `capture_file`. */
#include "game.h"

#include <d3d8sw/vs_capture.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define SWAP_RED_AND_GREEN "vs.1.1\nmov oPos, v0\nmov oD0, v1.yxzw\n"

static const char *file_of(const char *shader)
{
    static char name[64];
    const struct tokens tokens = assemble(shader);

    snprintf(name, sizeof(name), "mods\\%016" PRIx64 ".vsh",
             vs_hash((const uint32_t *)tokens.words, tokens.size / sizeof(DWORD)));
    return name;
}

/* Whatever runs, the game must get its own tokens back. */
static D3DCOLOR draw_red(IDirect3DDevice8 *device)
{
    const struct tokens given = assemble(PASS_THROUGH);
    struct tokens returned = {.size = sizeof(returned.words)};

    OK(device, GetVertexShaderFunction, shader_use(device, PASS_THROUGH), returned.words,
       &returned.size);
    CHECK_BYTES(returned.words, given.words, given.size);
    draw_quad(device, full_quad(RED));
    return read_pixel(device, MIDDLE, MIDDLE);
}

TEST(a_dumped_shader_can_be_edited_in_place)
{
    game_start("dump_shaders = mods\nreplace_shaders = mods");
    IDirect3DDevice8 *device = device_open();
    CHECK_COLOR(draw_red(device), RED, 0);
    CHECK_ONCE(game_read(file_of(PASS_THROUGH))->text, "; v1: D3DCOLOR, stream 0, offset 12\n");
    CHECK_ONCE(game_read(file_of(PASS_THROUGH))->text, "mov oD0, v1\n");

    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_GREEN);
    CHECK_COLOR(draw_red(device), GREEN, 0);
    CHECK_TEXT(game_read(file_of(PASS_THROUGH))->text, SWAP_RED_AND_GREEN);
    CHECK_TEXT(standard_error(), "");
    device_close(device);
}

TEST(a_replacement_may_be_utf16_and_include_files)
{
    static const wchar_t text[] =
        L"\ufeffVS.1.1\r\n#include \"parts/a.h\"\r\nMOV oPos, V0\r\nPAINT\r\n";

    game_start("replace_shaders = mods");
    game_make_folder("mods");
    game_make_folder("mods\\parts");
    game_write(file_of(PASS_THROUGH), text, sizeof(text) - sizeof(*text));
    game_write_text("mods\\parts\\a.h", "#include \"b.h\"\n");
    game_write_text("mods\\parts\\b.h", "#define PAINT mov oD0, v1.zyxw\n");
    IDirect3DDevice8 *device = device_open();
    CHECK_COLOR(draw_red(device), BLUE, 0);
    CHECK_TEXT(standard_error(), "");
    device_close(device);
}

TEST(a_broken_replacement_is_reported_and_the_original_runs)
{
    static const struct {
        const char *text, *report;
    } cases[] = {
        {"vs.1.1\nmov oPos, v0\n  mvo oD0, c0\n", ".vsh:3:3: "},
        {"vs.1.1\nmov oPos, v0\nmov oD0, v9\n", "v9"},
        {"vs_2_0\ndcl_position v0\nmov oPos, v0\n", "only vs.1.0 and vs.1.1"},
        {"vs.1.1\n#include \"gone.h\"\n", "gone.h"},
        {"", ".vsh"},
    };

    game_start("replace_shaders = mods");
    IDirect3DDevice8 *device = device_open();
    CHECK_COLOR(draw_red(device), RED, 0);
    CHECK_ONCE(standard_error(), "there is no folder mods");
    game_make_folder("mods");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("%s", cases[i].report);
        standard_error_record();
        game_write_text(file_of(PASS_THROUGH), cases[i].text);
        CHECK_COLOR(draw_red(device), RED, 0);
        CHECK_ONCE(standard_error(), cases[i].report);
        CHECK_ONCE(standard_error(), "; the game's own shader runs\n");
    }
    device_close(device);
}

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
    draw_red(device);
    device_close(device);
    CHECK_ONCE(standard_error(), "frame 1 is in d3d8sw.capture, with 1 shaded draws");
    CHECK(game_read("d3d8sw.capture")->size > 0);
}
