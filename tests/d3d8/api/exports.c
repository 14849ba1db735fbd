/* The exports beside Direct3DCreate8, which D3DX8 looks up by name. */
#include "harness/resources.h"

typedef HRESULT(WINAPI *vertex_validator)(const DWORD *, const DWORD *, const D3DCAPS8 *, BOOL,
                                          char **);
typedef HRESULT(WINAPI *pixel_validator)(const DWORD *, const D3DCAPS8 *, BOOL, char **);

/* The caller of a validator frees its text. */
static bool says_something(char **text)
{
    REQUIRE(*text);
    bool says = **text;
    CHECK(HeapFree(GetProcessHeap(), 0, *text));
    *text = NULL;
    return says;
}

TEST(the_vertex_validator_checks_against_declaration_and_caps_and_says_why)
{
    const vertex_validator validate = (vertex_validator)dll_export("ValidateVertexShader");
    const struct tokens function = assemble("mov oPos, v2\n mov oD0, c100");
    const DWORD without_v2[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3), D3DVSD_END()};
    D3DCAPS8 caps = {.VertexShaderVersion = D3DVS_VERSION(1, 1), .MaxVertexShaderConst = 101};
    char *text = NULL;
    CHECK_RESULT(validate(function.words, NULL, NULL, FALSE, NULL), S_OK);
    CHECK_RESULT(validate(function.words, vertex_declaration, &caps, TRUE, &text), S_OK);
    CHECK(!says_something(&text));
    CHECK_RESULT(validate(function.words, without_v2, &caps, TRUE, &text), E_FAIL);
    CHECK(says_something(&text));
    CHECK_RESULT(validate(pixel_color_from_c0, NULL, NULL, FALSE, &text), E_FAIL);
    CHECK(!says_something(&text));
    caps.MaxVertexShaderConst = 100;
    CHECK_RESULT(validate(function.words, NULL, &caps, FALSE, NULL), E_FAIL);
}

TEST(the_pixel_validator_checks_against_caps_and_says_why)
{
    const pixel_validator validate = (pixel_validator)dll_export("ValidatePixelShader");
    const D3DCAPS8 old_caps = {.PixelShaderVersion = D3DPS_VERSION(1, 0)};
    char *text = NULL;
    CHECK_RESULT(validate(pixel_color_from_c0, NULL, TRUE, &text), S_OK);
    CHECK(!says_something(&text));
    CHECK_RESULT(validate(pixel_color_from_c0, &old_caps, TRUE, &text), E_FAIL);
    CHECK(says_something(&text));
    CHECK_RESULT(validate(assemble(PASS_THROUGH).words, NULL, FALSE, NULL), E_FAIL);
}
