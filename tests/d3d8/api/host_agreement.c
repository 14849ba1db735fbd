/* Random fixed-function states that hosts do support: our picture is the host's, within rounding.
 */
#include "harness/random.h"
#include "harness/resources.h"

#include <math.h>
#include <stdlib.h>

enum { CELLS = 4, TEXTURE_SIDE = 16 };

struct surface_vertex {
    float x, y, z, weight;
    float normal[3];
    D3DCOLOR diffuse, specular;
    float flat[2], deep[3];
};

#define SURFACE_FVF                                                                                \
    (D3DFVF_XYZB1 | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_SPECULAR | D3DFVF_TEX2 |               \
     D3DFVF_TEXCOORDSIZE3(1))

static uint64_t seed;

static DWORD below(DWORD limit)
{
    return random_below(&seed, limit);
}

static float between(float low, float high)
{
    return low + (high - low) * (float)below(1001) / 1000;
}

static D3DCOLORVALUE any_color(float most)
{
    D3DCOLORVALUE color = {.a = 1};
    color.r = between(0, most);
    color.g = between(0, most);
    color.b = between(0, most);
    return color;
}

/* Hosts turn blended normals by the matrices themselves, which is right only for rigid ones. */
static D3DMATRIX any_pose(float distance)
{
    const float angle = between(-0.4f, 0.4f), c = cosf(angle), s = sinf(angle);
    D3DMATRIX pose = {.m = {{c, 0, -s}, {0, 1}, {s, 0, c}, {0, 0, distance, 1}}};
    pose._41 = between(-0.2f, 0.2f);
    return pose;
}

static void choose_lights(IDirect3DDevice8 *device)
{
    D3DMATERIAL8 material = {.Power = between(2, 12)};

    material.Diffuse = any_color(1);
    material.Ambient = any_color(1);
    material.Specular = any_color(1);
    material.Emissive = any_color(0.2f);
    OK(device, SetMaterial, &material);
    for (DWORD i = 0; i < 4; i++) {
        D3DLIGHT8 light = {
            .Range = 100, .Attenuation0 = 1, .Theta = 0.6f, .Phi = 1.6f, .Direction.z = 1};
        light.Type = D3DLIGHT_POINT + below(3);
        light.Diffuse = any_color(0.6f);
        light.Specular = any_color(0.6f);
        light.Ambient = any_color(0.1f);
        light.Position.x = between(-1, 1);
        light.Direction.y = between(-0.3f, 0.3f);
        light.Attenuation1 = between(0, 0.2f);
        light.Falloff = between(1, 2);
        OK(device, SetLight, i, &light);
        OK(device, LightEnable, i, below(2));
    }
}

static void choose_state(IDirect3DDevice8 *device)
{
    static const DWORD choices[][2] = {
        {D3DRS_SPECULARENABLE, 2},        {D3DRS_NORMALIZENORMALS, 2},
        {D3DRS_COLORVERTEX, 2},           {D3DRS_DIFFUSEMATERIALSOURCE, 3},
        {D3DRS_AMBIENTMATERIALSOURCE, 3}, {D3DRS_SPECULARMATERIALSOURCE, 3},
        {D3DRS_VERTEXBLEND, 2},           {D3DRS_FOGENABLE, 2},
        {D3DRS_CLIPPLANEENABLE, 2},       {D3DRS_LIGHTING, 2},
    };
    static const DWORD coordinates[] = {0, 1, D3DTSS_TCI_CAMERASPACENORMAL,
                                        D3DTSS_TCI_CAMERASPACEPOSITION,
                                        D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR};
    static const DWORD transforms[] = {D3DTTFF_DISABLE, D3DTTFF_COUNT2,
                                       D3DTTFF_COUNT3 | D3DTTFF_PROJECTED};
    const D3DMATRIX mapping = {
        .m = {{0.4f, 0.1f, 0.1f}, {0, 0.4f}, {0.1f, 0.1f, 0.3f}, {0.3f, 0.3f, 1, 1}}};
    const D3DMATRIX projection = {.m = {{2}, {0, 2}, {0, 0, 1.1f, 1}, {0, 0, -1.1f}}};
    D3DMATRIX pose;

    for (size_t i = 0; i < COUNT_OF(choices); i++)
        OK(device, SetRenderState, choices[i][0], below(choices[i][1]));
    for (DWORD i = 0; i < 2; i++) {
        pose = any_pose(1);
        OK(device, SetTransform, D3DTS_WORLDMATRIX(i), &pose);
    }
    pose = any_pose(2);
    OK(device, SetTransform, D3DTS_VIEW, &pose);
    OK(device, SetTransform, D3DTS_PROJECTION, &projection);
    OK(device, SetTransform, D3DTS_TEXTURE0, &mapping);
    OK(device, SetClipPlane, 0, ((float[]){1, between(-1, 1), 0.2f, 0.3f}));
    OK(device, SetRenderState, D3DRS_FOGVERTEXMODE, below(2) ? D3DFOG_LINEAR : D3DFOG_NONE);
    OK(device, SetRenderState, D3DRS_FOGEND, float_bits(between(6, 9)));
    /* Wine 8.0 does not follow two coordinates with a 1 when it projects them, as Windows does. */
    const DWORD set = coordinates[below(COUNT_OF(coordinates))];
    OK(device, SetTextureStageState, 0, D3DTSS_TEXCOORDINDEX, set);
    OK(device, SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS,
       transforms[below(COUNT_OF(transforms) - (set == 0))]);
    choose_lights(device);
}

static void draw_surface(IDirect3DDevice8 *device)
{
    struct surface_vertex vertices[CELLS + 1][CELLS + 1];
    WORD indices[CELLS * CELLS * 6];

    for (size_t row = 0; row <= CELLS; row++) {
        for (size_t column = 0; column <= CELLS; column++) {
            const float u = (float)column / CELLS, v = (float)row / CELLS,
                        lean = between(-0.5f, 0.5f);
            struct surface_vertex *vertex = &vertices[row][column];
            *vertex = (struct surface_vertex){
                2 * u - 1, 2 * v - 1,    0, u, {sinf(lean), 0, -cosf(lean)}, 0, 0,
                {u, v},    {v, 1 - u, u}};
            vertex->diffuse = BLACK | below(0x1000000);
            vertex->specular = 0xa0000000 | (below(0x1000000) & 0x3f3f3f);
        }
    }
    for (size_t i = 0; i < COUNT_OF(indices); i++)
        indices[i] = (WORD)((i / 6 / CELLS + (0x34 >> i % 6 & 1)) * (CELLS + 1) + i / 6 % CELLS +
                            (0x1a >> i % 6 & 1));
    OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, (CELLS + 1) * (CELLS + 1),
       COUNT_OF(indices) / 3, indices, D3DFMT_INDEX16, vertices, sizeof(**vertices));
}

/* Smooth, so that a coordinate which is a little off is a colour which is a little off. */
static void use_gradient(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture;
    D3DLOCKED_RECT locked;

    MUST(device, CreateTexture, TEXTURE_SIDE, TEXTURE_SIDE, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED,
         &texture);
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    for (size_t y = 0; y < TEXTURE_SIDE; y++) {
        for (size_t x = 0; x < TEXTURE_SIDE; x++)
            ((D3DCOLOR *)((BYTE *)locked.pBits + y * (size_t)locked.Pitch))[x] =
                D3DCOLOR_XRGB(75 + 12 * x, 75 + 12 * y, 255);
    }
    OK(texture, UnlockRect, 0);
    set_texture(device, 0, texture);
    RELEASE(texture);
    for (DWORD i = 0; i < 2; i++) {
        OK(device, SetTextureStageState, 0, D3DTSS_ADDRESSU + i, D3DTADDRESS_MIRROR);
        OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER + i, D3DTEXF_LINEAR);
    }
}

static void draw_all(const char *setting, struct picture *pictures, unsigned count)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", setting);
    IDirect3DDevice8 *device = device_open();
    use_gradient(device);
    OK(device, SetVertexShader, SURFACE_FVF);
    OK(device, SetRenderState, D3DRS_AMBIENT, 0x404040);
    OK(device, SetRenderState, D3DRS_FOGCOLOR, 0x8090a0);
    for (unsigned i = 0; i < count; i++) {
        seed = i;
        clear(device, BLACK);
        choose_state(device);
        draw_surface(device);
        read_picture(device, &pictures[i]);
    }
    device_close(device);
}

TEST(random_states_give_the_hosts_picture)
{
    /* An edge may pass on the other side of a pixel's centre. */
    enum { LEVELS = 2, EDGE_PIXELS = 4 };
    const unsigned count = 1 + test_scaled(60);
    struct picture *hosts = calloc(count, 2 * sizeof(*hosts)), *ours = hosts + count;

    REQUIRE(hosts);
    draw_all("host", hosts, count);
    draw_all("software", ours, count);
    for (unsigned i = 0; i < count; i++) {
        const unsigned differing = pixels_differing(&hosts[i], &ours[i], LEVELS);
        test_case("seed %u", i);
        CHECK_THAT(differing <= EDGE_PIXELS, "%u pixels differ", differing);
        CHECK(!i || pixels_differing(&hosts[i], &hosts[i - 1], LEVELS) > 200);
    }
    free(hosts);
}
