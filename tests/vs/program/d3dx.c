/* Our tokens against those of D3DXAssembleShader, an assembler that is not ours. */
#include <d3d8sw/vs_text.h>

#include <d3dx9shader.h>
#include <stdio.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef __typeof__(D3DXAssembleShader) assemble_function;

static const char *const shaders[] = {
    "vs.1.0\n m4x4 oPos, v0, c0\n mov r0, c5\n slt oD0, c4, r0\n",
    "vs.1.1\n def c95, 1.0, -0.5, 0.1, 255\n mov a0.x, v2.y\n mov r0, c[a0.x]\n mov r11, -c[a0.x + "
    "95].zx\n"
    "mov r1, c[3 + a0.x]\n mov r1, c2[a0.x + 1]\n mov r1, c[17]\n nop\n",
    "vs_1_1\n dcl_position v0\n dcl_texcoord7 v15\n mov oFog, v0.x\n mov oPts, v0.w\n mov oD1.rga, "
    "v15.bgra\n"
    "mov oT7.yw, v15.xyz\n",
    "#define ROW(n) c[4 + n]\n#define OUT oPos\nvs.1.1 // one\n#ifdef OUT\n dp4 OUT.x, v0, ROW(1) "
    "; two\n"
    "#else\n nop\n#endif\n /* three */ mov r0, v0\n",
    "vs_2_0\n dcl_blendindices v1\n def c255, 0, 1, 2, 3\n mova a0.yz, v1\n slt oT0, v1, -c[a0.z + "
    "9].y\n",
    "vs_2_x\n dcl_color1 v3\n sge r11.x, v3, c0\n",
    "vs_3_0\n dcl_normal v0\n dcl_position o0\n dcl_texcoord2 o11.xy\n slt_sat r31, -v0_abs.x, "
    "c1_abs\n"
    "mov o11.xy, r31\n",
};

/* Not sub: Wine gives it an opcode of its own, where Microsoft's assemblers and ours give add. */
static const char *const instructions[] = {
    "mov r0, v0",          "add r0, v0, -c1",  "mad r0.xz, v0.y, c1, r2.wzyx",
    "mul r0, v0, c1",      "rcp r0, v0.x",     "rsq r0.w, v0.z",
    "dp3 r0, v0, c1",      "dp4 r0.y, v0, c1", "min r0, v0, c1",
    "max r0, v0, c1",      "slt r0, v0, c1",   "sge r0, v0, c1",
    "exp r0, v0.y",        "log r0, v0.w",     "lit r0, v0",
    "dst r0, v0, c1",      "frc r0.xy, v0",    "m4x4 r0, v0, c1",
    "m4x3 r0.xyz, v0, c1", "m3x4 r0, v0, c1",  "m3x3 r0.xyz, v0, c1",
    "m3x2 r0.xy, v0, c1",  "expp r0, v0.x",    "logp r0, v0.x",
};

static const char *const versions[] = {"vs.1.0", "vs.1.1", "vs_2_0", "vs_2_x", "vs_3_0"};

static void print_tokens(const char *who, const uint32_t *tokens, size_t count)
{
    printf("%s:", who);
    for (size_t i = 0; tokens && i < count; i++)
        printf(" %08x", tokens[i]);
    putchar('\n');
}

static bool agree(assemble_function *d3dx_assemble, const char *text)
{
    ID3DXBuffer *code = NULL;
    struct vs_assembly *assembly = NULL;
    d3dx_assemble(text, (UINT)strlen(text), NULL, NULL, 0, &code, NULL);
    vs_assemble(&(struct vs_file){NULL, text, strlen(text)}, NULL, &assembly, NULL);

    size_t our_count = 0;
    size_t their_count = code ? ID3DXBuffer_GetBufferSize(code) / sizeof(uint32_t) : 0;
    const uint32_t *ours = assembly ? vs_assembly_tokens(assembly, &our_count) : NULL;
    const uint32_t *theirs = code ? ID3DXBuffer_GetBufferPointer(code) : NULL;
    bool same = ours && theirs && our_count == their_count &&
                memcmp(ours, theirs, our_count * sizeof *ours) == 0;
    if (!same) {
        printf("The tokens differ for\n%s", text);
        print_tokens("ours", ours, our_count);
        print_tokens("D3DX", theirs, their_count);
    }
    if (code)
        ID3DXBuffer_Release(code);
    vs_assembly_free(assembly);
    return same;
}

int main(void)
{
    HMODULE d3dx = LoadLibraryA("d3dx9_43.dll");
    assemble_function *d3dx_assemble =
        d3dx ? (assemble_function *)(void (*)(void))GetProcAddress(d3dx, "D3DXAssembleShader")
             : NULL;
    if (!d3dx_assemble) {
        puts("d3dx9_43.dll is missing");
        return 1;
    }
    int compared = 0, agreed = 0;
    for (size_t i = 0; i < COUNT_OF(shaders); i++, compared++)
        agreed += agree(d3dx_assemble, shaders[i]);
    for (size_t i = 0; i < COUNT_OF(versions) * COUNT_OF(instructions); i++, compared++) {
        char text[64];
        snprintf(text, sizeof text, "%s\n%s\n", versions[i / COUNT_OF(instructions)],
                 instructions[i % COUNT_OF(instructions)]);
        agreed += agree(d3dx_assemble, text);
    }
    printf("%d of %d shaders have the same tokens\n", agreed, compared);
    return agreed != compared;
}
