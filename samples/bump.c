/* Bump mapping: the vertex shader turns the light into each vertex's own axes, and the pixel shader
 * holds that against a map of normals. */
#include "frame/mesh.h"

static const char vertex_text[] = "vs.1.1\n"
                                  "m4x4 oPos, v0, c0\n"
                                  "mul oT0, v2, c6\n"
                                  "mul oT1, v2, c6\n"
                                  "mov r1, v1\n"
                                  "mul r0, r1.yzxw, v3.zxyw\n"
                                  "mad r0, -r1.zxyw, v3.yzxw, r0   ; normal x tangent\n"
                                  "dp3 r2.x, v3, c4\n"
                                  "dp3 r2.y, r0, c4\n"
                                  "dp3 r2.zw, v1, c4\n"
                                  "mad oD0, r2, c7.x, c7.x         ; to the light, as a colour\n"
                                  "dp3 r2.x, v3, c5\n"
                                  "dp3 r2.y, r0, c5\n"
                                  "dp3 r2.zw, v1, c5\n"
                                  "mad oD1, r2, c7.x, c7.x         ; half way to the eye\n";

static const char pixel_text[] = "ps.1.1\n"
                                 "tex t0                          ; the normal\n"
                                 "tex t1                          ; the glaze\n"
                                 "dp3_sat r1, t0_bx2, v1_bx2\n"
                                 "mul r1, r1, r1\n"
                                 "mul r1, r1, r1\n"
                                 "mul r1, r1, r1\n"
                                 "mul r1, r1, r1                  ; the highlight\n"
                                 "dp3_sat r0, t0_bx2, v0_bx2\n"
                                 "mad r0, r0, t1, c0\n"
                                 "mad r0, r1, r1, r0\n";

static DWORD vertex_shader, pixel_shader;
static struct mesh torus_mesh;
static IDirect3DBaseTexture8 *normal_map, *glaze_map;

/* Diamond-shaped cushions, with grooves of height 0 between them. */
static float height(float u, float v)
{
    return tanhf(2.5f * fabsf(sinf((u + v) * TURN / 2) * sinf((u - v) * TURN / 2)));
}

static struct vector normal(float u, float v)
{
    const float step = 0.01f;
    struct vector up = normalised(vector(height(u - step, v) - height(u + step, v),
                                         height(u, v - step) - height(u, v + step), 0.22f));
    return scaled(sum(up, vector(1, 1, 1)), 0.5f);
}

static struct vector glaze(float u, float v)
{
    if (height(u, v) < 0.2f)
        return vector(1, 0.72f, 0.25f);
    return fabsf(u - 0.5f) > fabsf(v - 0.5f) ? vector(0, 0.68f, 0.58f) : vector(0.05f, 0.3f, 0.75f);
}

static void create(void)
{
    vertex_shader = create_vertex_shader(mesh_declaration, vertex_text);
    pixel_shader = create_pixel_shader(pixel_text);
    torus_mesh = create_mesh(torus, 96, 48);
    normal_map = keep(create_texture(normal));
    glaze_map = keep(create_texture(glaze));
}

static void draw(float seconds)
{
    static const float ambient[4] = {0.02f, 0.04f, 0.09f, 1};
    draw_backdrop(0x15100e, 0x3a2a22, 0x15100e);

    struct matrix world =
        product(product(rotation_y(seconds * 0.2f), rotation_x(-0.85f)), rotation_z(0.35f));
    struct vector light = normalised(vector(cosf(seconds + 1.2f), 0.9f, -1.2f));
    use_vertex_shader(vertex_shader);
    set_matrix(0, product(product(world, translation(0, 0.1f, 3.7f)), projection()), 4);
    set_point(4, transformed(light, inverse(world)));
    set_point(5, transformed(normalised(sum(light, vector(0, 0, -1))), inverse(world)));
    set_constant(6, 14, 6, 0, 1);
    set_constant(7, 0.5f, 0, 0, 0);

    CHECK(IDirect3DDevice8_SetPixelShader(device, pixel_shader));
    CHECK(IDirect3DDevice8_SetPixelShaderConstant(device, 0, ambient, 1));
    use_texture(0, normal_map);
    use_texture(1, glaze_map);
    draw_mesh(&torus_mesh);
}

const struct sample sample = {.title = "Bump mapping", .create = create, .draw = draw};
