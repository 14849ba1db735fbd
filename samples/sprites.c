/* A galaxy of point sprites. The shader moves each star along its orbit, and sets its size. */
#include "frame/mesh.h"

enum { STARS = 9000 };

struct star {
    float radius, angle, height, size; /* the angle in turns */
    D3DCOLOR colour;
};

static const DWORD declaration[] = {
    D3DVSD_STREAM(0),
    D3DVSD_REG(0, D3DVSDT_FLOAT4),
    D3DVSD_REG(1, D3DVSDT_D3DCOLOR),
    D3DVSD_END(),
};

static const char shader_text[] =
    "vs.1.1\n"
    "add r10.xy, v0.y, c4       ; the angle now, and a quarter turn on\n" SINES_OF_R10
    "mul r0.xz, r10.xxyy, v0.x\n"
    "mov r0.y, v0.z\n"
    "mov r0.w, c4.w\n"
    "m4x4 r1, r0, c0\n"
    "mov oPos, r1\n"
    "rcp r1.w, r1.w\n"
    "mul r1.w, r1.w, v0.w\n"
    "mul oPts, r1.w, c4.z       ; smaller with distance\n"
    "mov oD0, v1\n";

static DWORD shader;
static IDirect3DVertexBuffer8 *stars;
static IDirect3DBaseTexture8 *glow_texture;

/* From 0 to 1, and the same on every machine. */
static float uniform(void)
{
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (float)(state >> 8) / (1 << 24);
}

/* From -1 to 1, mostly near 0. */
static float scatter(void)
{
    float total = -2;
    for (int i = 0; i < 4; i++)
        total += uniform();
    return total / 2;
}

/* Most are small and bright; every fourth is a large, faint cloud. */
static struct star make_star(int number)
{
    float out = uniform();
    float arm = (float)(number % 3) / 3;
    struct star star = {.radius = 2.4f * out * (0.4f + 0.6f * out)};
    star.angle = arm - 0.8f * out + scatter() * (0.1f + 0.7f * powf(1 - out, 4));
    star.height = scatter() * 0.22f * (1.2f - out);

    float chance = uniform();
    float brightness = number % 4 ? 60 + 150 * chance : 22;
    star.size = number % 4 ? 0.06f + 0.1f * powf(chance, 12) : 0.4f + 0.3f * chance;
    struct vector tint =
        number % 11 ? vector(1 - 0.8f * out, 0.55f, 0.2f + 0.8f * out) : vector(1, 0.25f, 0.6f);
    tint = scaled(tint, brightness * (0.35f + 0.65f * out));
    star.colour = D3DCOLOR_XRGB((int)tint.x, (int)tint.y, (int)tint.z);
    return star;
}

static struct vector glow(float u, float v)
{
    float inside = fmaxf(1 - 2 * hypotf(u - 0.5f, v - 0.5f), 0);
    return scaled(vector(1, 1, 1), inside * inside * (3 - 2 * inside));
}

static void create(void)
{
    static struct star galaxy[STARS];
    for (int i = 0; i < STARS; i++)
        galaxy[i] = make_star(i);
    stars = keep(create_vertex_buffer(galaxy, sizeof(galaxy)));
    glow_texture = keep(create_texture(glow));
    shader = create_vertex_shader(declaration, shader_text);
    set_state(D3DRS_POINTSPRITEENABLE, TRUE);
    set_state(D3DRS_ZENABLE, D3DZB_FALSE);
}

static void draw(float seconds)
{
    draw_backdrop(0x02020a, 0x0a0820, 0x02020a);

    struct matrix view = look_at(vector(0, 3.4f, -4.2f), vector(0, -0.3f, 0));
    float turned = seconds * 0.03f;
    use_vertex_shader(shader);
    set_matrix(0, product(product(view, rotation_z(0.3f)), projection()), 4);
    set_constant(4, turned, turned + 0.25f, 0.7f * (float)viewport().Height, 1);
    set_sine_constants();
    use_texture(0, glow_texture);
    set_blending(D3DBLEND_ONE, D3DBLEND_ONE);
    CHECK(IDirect3DDevice8_SetStreamSource(device, 0, stars, sizeof(struct star)));
    CHECK(IDirect3DDevice8_DrawPrimitive(device, D3DPT_POINTLIST, 0, STARS));
}

const struct sample sample = {.title = "Point sprites", .create = create, .draw = draw};
