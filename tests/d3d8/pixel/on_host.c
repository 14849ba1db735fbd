/* Rewritten pixel shaders on the device. */
#include "harness/resources.h"
#include "pixel_tokens.h"

static void set_pixel_constant(IDirect3DDevice8 *device, DWORD number, float r, float g, float b)
{
    OK(device, SetPixelShaderConstant, number, (float[]){r, g, b, 1}, 1);
}

static void use_pixel_shader(IDirect3DDevice8 *device, const DWORD *tokens)
{
    DWORD shader;

    MUST(device, CreatePixelShader, tokens, &shader);
    OK(device, SetPixelShader, shader);
}

TEST(each_remedy_for_a_modified_constant_keeps_the_colour)
{
    static const struct {
        D3DCOLOR color;
        DWORD tokens[MOST_TOKENS];
    } cases[] = {
        {0xbf8040, {VERSION(0), PS_ADD, TO(R0), C(1), NEG(C(0)), PS_END}},
        {0xbf8040, {VERSION(1), PS_MOV, TO(R0), INVERT(C(0)), PS_END}},
        {0x80ffff, {VERSION(4), PS_MOV, TO(R0), WITH(C(0), PS_DOUBLE), PS_END}},
        {0x304030,
         {VERSION(1), PS_MOV, TO(R0), C(0), SIX_ADDS, PS_MUL, TO(R0), R0, INVERT(C(0)), PS_END}},
    };
    IDirect3DDevice8 *device = device_open();

    set_pixel_constant(device, 0, 0.25f, 0.5f, 0.75f);
    set_pixel_constant(device, 1, 1, 1, 1);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("shader %zu", i);
        use_pixel_shader(device, cases[i].tokens);
        fill_screen(device, BLACK);
        CHECK_MIDDLE(device, cases[i].color);
    }

    /* The last shader borrowed c1, which must follow c0, and then be the game's again. */
    set_pixel_constant(device, 0, 0.5f, 0, 1);
    fill_screen(device, BLACK);
    CHECK_MIDDLE(device, 0x400000);
    use_pixel_shader(device, (const DWORD[]){VERSION(1), PS_MOV, TO(R0), C(1), PS_END});
    fill_screen(device, BLACK);
    CHECK_MIDDLE(device, WHITE);
    device_close(device);
}

TEST(both_halves_of_a_pair_read_before_either_writes)
{
    static const struct {
        D3DCOLOR color;
        DWORD tokens[MOST_TOKENS];
    } cases[] = {
        {0x306090,
         {VERSION(1), PS_MOV, TO_A(R0), V(0), PAIRED(PS_MUL), TO_RGB(R0), V(0), INVERT(ALPHA(C(0))),
          PS_END}},
        {0x306090,
         {VERSION(4), PS_MOV, TO_A(R0), V(0), PAIRED(PS_MUL), TO_RGB(R0), V(0), INVERT(ALPHA(C(0))),
          PS_END}},
        /* The halves change places. */
        {0x102030,
         {VERSION(1), PS_MOV, TO(R0), C(0), PS_MOV, TO_A(R0), V(0), PAIRED(PS_MUL), TO_RGB(R0),
          V(0), ALPHA(R0), PS_END}},
        /* Each reads the other's register, so one gets a copy. */
        {0x102030,
         {VERSION(1), PS_MOV, TO_RGB(R0), V(0), PAIRED(PS_MOV), TO_A(R0), C(0), PS_MOV, TO_A(R0),
          BLUE_OF(R0), PAIRED(PS_MUL), TO_RGB(R0), V(0), ALPHA(R0), PS_END}},
        /* With r0 and r1 in use, the copy goes to t0. */
        {0x306090,
         {VERSION(1), PS_MOV, TO(R0), V(0), PS_SUB, TO(R1), V(0), V(0), PS_MAD, TO_RGB(R0), R0,
          INVERT(C(0)), R1, PAIRED(PS_MOV), TO_A(R0), R1, PS_END}},
    };
    IDirect3DDevice8 *device = device_open();

    OK(device, SetPixelShaderConstant, 0, (float[]){0.25f, 0.25f, 0.25f, 0.25f}, 1);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("shader %zu", i);
        use_pixel_shader(device, cases[i].tokens);
        fill_screen(device, 0xff4080c0);
        CHECK_MIDDLE(device, cases[i].color);
    }
    device_close(device);
}
