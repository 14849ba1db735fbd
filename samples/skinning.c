/* A sea anemone. Each vertex follows two bones, which the address register picks. */
#include "frame/mesh.h"

enum { ARMS = 34, BONES = 16, FIRST_BONE = 12, COLUMNS = 16, ROWS = 60 };
#define ARM_LENGTH 2.3f

struct influence {
    SHORT registers[2]; /* of the two bones, counted from FIRST_BONE */
    float weights[2];
};

static const DWORD declaration[] = {
    D3DVSD_STREAM(0),
    D3DVSD_REG(0, D3DVSDT_FLOAT3),
    D3DVSD_REG(1, D3DVSDT_FLOAT3),
    D3DVSD_REG(2, D3DVSDT_FLOAT2),
    D3DVSD_STREAM(1),
    D3DVSD_REG(3, D3DVSDT_SHORT2),
    D3DVSD_REG(4, D3DVSDT_FLOAT2),
    D3DVSD_END(),
};

static const char shader_text[] = "vs.1.1\n"
                                  "mov a0.x, v3.x                  ; the first bone\n"
                                  "m4x3 r0.xyz, v0, c[a0.x + 12]\n"
                                  "m3x3 r1.xyz, v1, c[a0.x + 12]\n"
                                  "mul r2.xyz, r0, v4.x\n"
                                  "mul r3.xyz, r1, v4.x\n"
                                  "mov a0.x, v3.y                  ; the second\n"
                                  "m4x3 r0.xyz, v0, c[a0.x + 12]\n"
                                  "m3x3 r1.xyz, v1, c[a0.x + 12]\n"
                                  "mad r2.xyz, r0, v4.y, r2\n"
                                  "mad r3.xyz, r1, v4.y, r3\n"
                                  "mov r2.w, v0.w\n"
                                  "m4x4 oPos, r2, c0\n"
                                  "add r4, c6.w, -v2.y             ; 0 at the root, 1 at the tip\n"
                                  "mul r5, r4, r4\n"
                                  "mul r5, r5, r5\n"
                                  "mul r5, r5, r5\n"
                                  "mul r4, r4, c7\n"
                                  "add r4, r4, c8                  ; the skin's colour\n"
                                  "dp3 r6, r3, c4\n"
                                  "mad r6, r6, c6.x, c6.y\n"
                                  "mul r4, r4, r6                  ; lit from above\n"
                                  "dp3 r6, r3, c5\n"
                                  "mad r6, -r6, r6, c6.w\n"
                                  "mul r6, r6, r6\n"
                                  "mad r4, r6, c10, r4             ; a rim of light\n"
                                  "mad oD0, r5, c9, r4             ; a glowing tip\n";

static DWORD shader;
static struct mesh arm_mesh;
static IDirect3DVertexBuffer8 *influences;

static struct vector arm(float u, float v)
{
    float bulb = 0.05f * expf(-300 * (v - 0.04f) * (v - 0.04f));
    float radius = (0.04f + 0.13f * v + bulb) * sqrtf(fminf(fmaxf(v * 25, 0), 1));
    return vector(radius * cosf(u * TURN), ARM_LENGTH * (1 - v), radius * sinf(u * TURN));
}

static void create(void)
{
    static struct influence grid[ROWS + 1][COLUMNS + 1];
    for (int row = 0; row <= ROWS; row++) {
        float height = (float)(ROWS - row) / ROWS * (BONES - 1);
        int bone = min((int)height, BONES - 2);
        float share = height - (float)bone;
        for (int column = 0; column <= COLUMNS; column++)
            grid[row][column] =
                (struct influence){{(SHORT)(3 * bone), (SHORT)(3 * bone + 3)}, {1 - share, share}};
    }
    influences = keep(create_vertex_buffer(grid, sizeof(grid)));
    arm_mesh = create_mesh(arm, COLUMNS, ROWS);
    shader = create_vertex_shader(declaration, shader_text);
}

/* The arms stand in a spiral, and the outer ones lean out farther. */
static void set_bones(float arm_number, float seconds)
{
    const float step = ARM_LENGTH / (BONES - 1);
    float outward = sqrtf((arm_number + 0.5f) / ARMS);
    struct matrix joint =
        product(product(rotation_z(-0.85f * outward), translation(0.6f * outward, 0, 0)),
                rotation_y(arm_number * 2.4f));
    for (int bone = 0; bone < BONES; bone++) {
        float along = (float)bone / BONES;
        set_matrix(FIRST_BONE + 3 * bone, product(translation(0, -step * (float)bone, 0), joint),
                   3);

        float phase = 1.6f * seconds - 6 * along + arm_number;
        struct matrix bend = product(rotation_z(0.3f * along * sinf(phase) - 0.04f * outward),
                                     rotation_x(0.2f * along * cosf(0.7f * phase)));
        joint = product(product(bend, translation(0, step, 0)), joint);
    }
}

static void draw(float seconds)
{
    draw_backdrop(0x0d6a86, 0x06304f, 0x020a1c);

    struct vector eye = transformed(vector(0, 2.3f, -4.3f), rotation_y(seconds * 0.1f));
    use_vertex_shader(shader);
    set_matrix(0, product(look_at(eye, vector(0, 1.5f, 0)), projection()), 4);
    set_point(4, normalised(sum(eye, vector(0, 4, 0))));
    set_point(5, normalised(eye));
    set_constant(6, 0.6f, 0.5f, 0, 1);
    set_constant(7, 1.1f, 0.28f, 0.3f, 0);
    set_constant(8, 0.03f, 0, 0.14f, 1);
    set_constant(9, 0.4f, 0.75f, 0.15f, 0);
    set_constant(10, 0, 0.14f, 0.26f, 0);
    CHECK(IDirect3DDevice8_SetStreamSource(device, 1, influences, sizeof(struct influence)));
    for (int i = 0; i < ARMS; i++) {
        set_bones((float)i, seconds);
        draw_mesh(&arm_mesh);
    }
}

const struct sample sample = {.title = "Skinning", .create = create, .draw = draw};
