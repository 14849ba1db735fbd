#include "rig.h"

#include <d3dx9shader.h>
#include <string.h>

struct shader_pair {
    enum strict_rule rule;
    const char *invalid, *valid;
};

#define MOV "mov r0, v0\n"
#define SEVEN_SLOTS MOV MOV MOV MOV MOV MOV MOV

static const struct shader_pair shaders[] = {
    {RULE_VS_INPUT, "vs_1_1\n mov oPos, v0", "vs_1_1\n dcl_position v0\n mov oPos, v0"},
    {RULE_VS_POSITION, "vs_1_1\n mov oPos.xyz, c0", "vs_1_1\n mov oPos.xyz, c0\n mov oPos.w, c1"},
    {RULE_PS_INSTRUCTION, "ps_1_1\n dp4 r0, v0, c0", "ps_1_2\n dp4 r0, v0, c0"},
    {RULE_PS_REGISTER, "ps_1_4\n mov r0, v0\n phase\n" MOV, "ps_1_4\n mov r0, c0\n phase\n" MOV},
    {RULE_PS_REGISTER, "ps_1_4\n add r0, t0, c0", "ps_1_4\n texld r0, t0\n add r0, r0, c0"},
    {RULE_PS_REGISTER, "ps_1_2\n" MOV "cmp r0, r0, c0, c1", "ps_1_4\n" MOV "cmp r0, r0, c0, c1"},
    {RULE_PS_CONSTANT_MODIFIER, "ps_1_1\n mul r0, v0, 1-c0", "ps_1_1\n mul r0, 1-v0, c0"},
    {RULE_PS_CONSTANT_MODIFIER, "ps_1_4\n add r0, v0, -c0", "ps_1_4\n sub r0, v0, c0"},
    {RULE_PS_MODIFIER, "ps_1_3\n" MOV "mov r0.r, c0", "ps_1_4\n" MOV "mov r0.r, c0"},
    {RULE_PS_MODIFIER, "ps_1_3\n mov r0, v0.b", "ps_1_3\n" MOV "mov r0.a, v0.b"},
    {RULE_PS_MODIFIER, "ps_1_3\n mov_x8 r0, v0", "ps_1_3\n mov_x4 r0, v0"},
    {RULE_PS_READ_PORTS, "ps_1_1\n mad r0, c0, c1, c2", "ps_1_1\n mad r0, c0, c1, c0"},
    {RULE_PS_READ_PORTS, "ps_1_1\n tex t0\n tex t1\n tex t2\n mad r0, t0, t1, t2",
     "ps_1_2\n tex t0\n tex t1\n tex t2\n mad r0, t0, t1, t2"},
    {RULE_PS_PAIR, "ps_1_2\n dp4 r0.rgb, v0, c0\n +mov r0.a, v0",
     "ps_1_2\n dp3 r0.rgb, v0, c0\n +mov r0.a, v0"},
    {RULE_PS_PAIR, "ps_1_4\n bem r1.rg, c0, c1\n +mov r1.a, c0\n phase\n" MOV,
     "ps_1_4\n bem r1.rg, c0, c1\n mov r1.a, c0\n phase\n" MOV},
    {RULE_PS_PAIR, "ps_1_1\n mov r0.a, v0\n mov r1, c0\n +mul r0.rgb, v0, c0",
     "ps_1_1\n mov r1, c0\n mov r0.a, v0\n +mul r0.rgb, v0, r1"},
    {RULE_PS_PAIR_READ_PORTS, "ps_1_1\n add r0.rgb, c0, c1\n +add r0.a, c2, c3",
     "ps_1_1\n add r0.rgb, c0, c1\n +add r0.a, c2, c0"},
    {RULE_PS_SLOTS, "ps_1_1\n" SEVEN_SLOTS "mov r0.rgb, c0\n mov r0.a, c1",
     "ps_1_1\n" SEVEN_SLOTS "mov r0.rgb, c0\n +mov r0.a, c1"},
    {RULE_PS_SLOTS, "ps_1_3\n" SEVEN_SLOTS "dp4 r0, v0, c0",
     "ps_1_4\n" SEVEN_SLOTS "dp4 r0, v0, c0"},
    {RULE_PS_ORDER, "ps_1_1\n" MOV "tex t0", "ps_1_1\n tex t0\n" MOV},
    {RULE_PS_UNWRITTEN, "ps_1_1\n mov r1.rgb, v0\n mov r0, r1",
     "ps_1_1\n mov r1.a, v0\n mov r0, r1.a"},
    {RULE_PS_UNWRITTEN, "ps_1_1\n mov r0.a, v0\n +mov r0.rgb, r0.a",
     "ps_1_1\n mov r0.a, v0\n mov r0.rgb, r0.a"},
    {RULE_PS_UNWRITTEN, "ps_1_4\n mov r0, c0\n phase",
     "ps_1_4\n mov r0, c0\n phase\n mov r0.a, c0"},
};

static HRESULT create_shader(const char *text)
{
    ID3DXBuffer *tokens;
    union {
        IDirect3DVertexShader9 *vertex;
        IDirect3DPixelShader9 *pixel;
        IUnknown *any;
    } shader;

    REQUIRE(SUCCEEDED(D3DXAssembleShader(text, (UINT)strlen(text), NULL, NULL,
                                         D3DXSHADER_SKIPVALIDATION, &tokens, NULL)));
    const DWORD *words = CALL(tokens, GetBufferPointer);
    const HRESULT result = text[0] == 'v' ? CALL(device, CreateVertexShader, words, &shader.vertex)
                                          : CALL(device, CreatePixelShader, words, &shader.pixel);
    if (SUCCEEDED(result))
        RELEASE(shader.any);
    RELEASE(tokens);
    return result;
}

TEST(validating_shaders)
{
    rig_open();
    for (const struct shader_pair *pair = shaders; pair < shaders + COUNT_OF(shaders); pair++) {
        test_case("%s", pair->invalid);
        strict_host()->expect(pair->rule);
        check_refusal_at(HERE, pair->rule, create_shader(pair->invalid));
        CHECK_RESULT(create_shader(pair->valid), D3D_OK);
    }
    rig_close();
}

TEST(validating_declarations)
{
    D3DVERTEXELEMENT9 elements[] = {
        {.Type = D3DDECLTYPE_FLOAT3},
        {.Offset = 12, .Type = D3DDECLTYPE_FLOAT3},
        D3DDECL_END(),
    };
    IDirect3DVertexDeclaration9 *declaration;
    rig_open();
    BREAKS(DECLARATION, device, CreateVertexDeclaration, elements, &declaration);
    elements[1].Usage = D3DDECLUSAGE_NORMAL;
    MUST(device, CreateVertexDeclaration, elements, &declaration);
    keep(declaration);
    elements[1].Offset = 14;
    BREAKS(DECLARATION, device, CreateVertexDeclaration, elements, &declaration);
    rig_close();
}

/* Tests run in the order of their files' names, so this is the last. */
TEST(every_rule_has_been_broken)
{
    strict_host();
#define RULE(name, text, source) CHECK(rule_was_seen(RULE_##name));
#include "hosts/strict/rules.h"
}
