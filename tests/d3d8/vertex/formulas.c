#include "formulas.h"

#include <math.h>
#include <string.h>

struct matrix {
    double m[4][4];
};

struct vertex {
    const struct scene *scene;
    const union vs_vector *raw;
    struct vector inputs[FIXED_INPUT_COUNT];
    struct vector position, normal; /* in camera space */
    struct expected result;
};

/* ---- Arithmetic ---- */

static struct vector from_floats(const float *f, int count)
{
    struct vector result = {0};

    for (int i = 0; i < count; i++)
        result.v[i] = f[i];
    return result;
}

/* a + b * scale */
static struct vector plus(struct vector a, struct vector b, double scale)
{
    for (int i = 0; i < 4; i++)
        a.v[i] += b.v[i] * scale;
    return a;
}

static struct vector scaled(struct vector a, double scale)
{
    return plus((struct vector){0}, a, scale);
}

static double dot(struct vector a, struct vector b)
{
    return a.v[0] * b.v[0] + a.v[1] * b.v[1] + a.v[2] * b.v[2];
}

static double length(struct vector a)
{
    return sqrt(dot(a, a));
}

static struct vector unit(struct vector a)
{
    return length(a) > 0 ? scaled(a, 1 / length(a)) : a;
}

static struct vector with_w(struct vector a, double w)
{
    a.v[3] = w;
    return a;
}

static struct vector transformed(struct vector a, const float *matrix)
{
    struct vector result = {0};

    for (size_t row = 0; row < 4; row++)
        result = plus(result, from_floats(matrix + 4 * row, 4), a.v[row]);
    return result;
}

/* The transposed inverse of M takes n to the x for which M x = n. By Gauss-Jordan elimination. */
static struct vector solve(struct matrix matrix, struct vector n)
{
    int pivots[4];
    bool used[4] = {0};

    for (int column = 0; column < 4; column++) {
        int best = -1;
        for (int row = 0; row < 4; row++)
            if (!used[row] &&
                (best < 0 || fabs(matrix.m[row][column]) > fabs(matrix.m[best][column])))
                best = row;
        used[pivots[column] = best] = true;
        for (int row = 0; row < 4; row++) {
            const double factor = row == best ? 0 : matrix.m[row][column] / matrix.m[best][column];
            for (int i = 0; i < 4; i++)
                matrix.m[row][i] -= factor * matrix.m[best][i];
            n.v[row] -= factor * n.v[best];
        }
    }
    struct vector x;
    for (int i = 0; i < 4; i++)
        x.v[i] = n.v[pivots[i]] / matrix.m[pivots[i]][i];
    return x;
}

/* ---- State ---- */

static bool has(const struct vertex *vertex, uint32_t input)
{
    return vertex->scene->inputs.from_streams >> input & 1;
}

static double state_float(const struct vertex *vertex, int state)
{
    return (union vs_vector){.bits = {vertex->scene->render[state]}}.f[0];
}

static void give(struct vertex *vertex, uint32_t output, struct vector value, bool is_copy)
{
    if (output != VS_OUTPUT_POSITION && !(vertex->scene->wanted >> output & 1))
        return;
    if (is_copy && vertex->scene->mode == FIXED_MODE_PROCESS_NO_COPY)
        return;
    vertex->result.outputs |= 1u << output;
    vertex->result.values[output] = value;
}

/* ---- Geometry ---- */

static int matrix_index(const struct vertex *vertex, int i)
{
    const int type = vertex->scene->inputs.inputs[FIXED_INPUT_INDICES].type;

    if (!vertex->scene->render[INDEXEDVERTEXBLENDENABLE] || !vertex->scene->render[VERTEXBLEND] ||
        vertex->scene->render[VERTEXBLEND] == TWEENING || !has(vertex, FIXED_INPUT_INDICES))
        return i;
    if (type == VS_INPUT_COLOR || type == VS_INPUT_UBYTE4)
        return (int)(vertex->raw[FIXED_INPUT_INDICES].bits[0] >> 8 * i & 0xff);
    return (int)fmin(fmax(vertex->inputs[FIXED_INPUT_INDICES].v[i], 0), 255);
}

static struct vector tweened(const struct vertex *vertex, int first, int second)
{
    const struct vector from = vertex->inputs[first];

    if (vertex->scene->render[VERTEXBLEND] != TWEENING || !has(vertex, second))
        return from;
    return with_w(
        plus(from, plus(vertex->inputs[second], from, -1), state_float(vertex, TWEENFACTOR)),
        from.v[3]);
}

static void transform(struct vertex *vertex)
{
    const struct scene *scene = vertex->scene;
    const int weights = scene->render[VERTEXBLEND] <= 3 ? (int)scene->render[VERTEXBLEND] : 0;
    const struct vector position =
        with_w(tweened(vertex, FIXED_INPUT_POSITION, FIXED_INPUT_POSITION2), 1);
    const struct vector normal = has(vertex, FIXED_INPUT_NORMAL)
                                     ? tweened(vertex, FIXED_INPUT_NORMAL, FIXED_INPUT_NORMAL2)
                                     : (struct vector){0};
    double left = 1;

    for (int i = 0; i <= weights; i++) {
        const float *world = scene->transforms[WORLD + matrix_index(vertex, i)];
        const double weight = i < weights ? vertex->inputs[FIXED_INPUT_WEIGHTS].v[i] : left;
        struct matrix world_view;

        for (size_t row = 0; row < 4; row++)
            memcpy(world_view.m[row],
                   transformed(from_floats(world + 4 * row, 4), scene->transforms[VIEW]).v,
                   sizeof world_view.m[row]);
        vertex->position =
            plus(vertex->position,
                 transformed(transformed(position, world), scene->transforms[VIEW]), weight);
        vertex->normal = plus(vertex->normal, solve(world_view, with_w(normal, 0)), weight);
        left -= weight;
    }
    if (scene->render[NORMALIZENORMALS])
        vertex->normal = unit(vertex->normal);
    give(vertex, VS_OUTPUT_POSITION, transformed(vertex->position, scene->transforms[PROJECTION]),
         false);
}

static struct vector to_eye(const struct vertex *vertex)
{
    return vertex->scene->render[LOCALVIEWER] ? unit(scaled(vertex->position, -1))
                                              : (struct vector){{0, 0, -1}};
}

/* ---- Light ---- */

static bool exceeds(struct vertex *vertex, double a, double b)
{
    vertex->result.on_an_edge |= fabs(a - b) < 1e-4 && (a != 0 || b != 0);
    return a > b;
}

static struct vector material(const struct vertex *vertex, int source, const float *own)
{
    const uint32_t choice = vertex->scene->render[COLORVERTEX] ? vertex->scene->render[source] : 0;

    if (choice == 1 && has(vertex, FIXED_INPUT_DIFFUSE))
        return vertex->inputs[FIXED_INPUT_DIFFUSE];
    if (choice == 2 && has(vertex, FIXED_INPUT_SPECULAR))
        return vertex->inputs[FIXED_INPUT_SPECULAR];
    return from_floats(own, 4);
}

/* Attenuation times the spot factor. */
static double reach(struct vertex *vertex, const struct fixed_light *light, struct vector *to_light)
{
    const float *view = vertex->scene->transforms[VIEW];
    const struct vector direction = unit(transformed(from_floats(light->direction, 3), view));

    if (light->type == DIRECTIONAL) {
        *to_light = scaled(direction, -1);
        return 1;
    }
    const struct vector way =
        plus(transformed(with_w(from_floats(light->position, 3), 1), view), vertex->position, -1);
    const double d = length(way);
    const double attenuation =
        1 / (light->attenuation[0] + light->attenuation[1] * d + light->attenuation[2] * d * d);
    *to_light = unit(way);
    if (exceeds(vertex, d, light->range))
        return 0;
    const double rho = -dot(direction, *to_light);
    const double inner = cos(light->theta / 2.0), outer = cos(light->phi / 2.0);
    if (light->type == POINT || exceeds(vertex, rho, inner))
        return attenuation;
    if (!exceeds(vertex, rho, outer))
        return 0;
    return attenuation * pow((rho - outer) / (inner - outer), light->falloff);
}

static void light_vertex(struct vertex *vertex, struct vector *color, struct vector *highlight)
{
    const struct scene *scene = vertex->scene;
    const struct fixed_material *own = &scene->material;
    const uint32_t argb = scene->render[AMBIENT];
    struct vector ambient = {
        {(argb >> 16 & 255) / 255.0, (argb >> 8 & 255) / 255.0, (argb & 255) / 255.0}};
    struct vector diffuse = {0}, specular = {0}, to_light;

    for (uint32_t n = 0; n < scene->state.light_count && n < 256; n++) {
        const struct fixed_light *light = scene->enabled[n];
        const double share = reach(vertex, light, &to_light);
        const double facing = dot(vertex->normal, to_light);
        const double shine = dot(vertex->normal, unit(plus(to_light, to_eye(vertex), 1)));

        ambient = plus(ambient, from_floats(light->ambient, 3), share);
        if (!exceeds(vertex, facing, 0))
            continue;
        diffuse = plus(diffuse, from_floats(light->diffuse, 3), share * facing);
        if (exceeds(vertex, shine, 0))
            specular =
                plus(specular, from_floats(light->specular, 3), share * pow(shine, own->power));
    }

    const struct vector glow = material(vertex, EMISSIVEMATERIALSOURCE, own->emissive);
    const struct vector shade = material(vertex, AMBIENTMATERIALSOURCE, own->ambient);
    *color = material(vertex, DIFFUSEMATERIALSOURCE, own->diffuse);
    *highlight = material(vertex, SPECULARMATERIALSOURCE, own->specular);
    for (int i = 0; i < 3; i++) {
        color->v[i] = glow.v[i] + shade.v[i] * ambient.v[i] + color->v[i] * diffuse.v[i];
        highlight->v[i] *= specular.v[i];
    }
}

static void color_vertex(struct vertex *vertex)
{
    const bool lit = vertex->scene->render[LIGHTING];
    struct vector color = {{1, 1, 1, 1}}, highlight = {0};

    if (lit)
        light_vertex(vertex, &color, &highlight);
    else if (has(vertex, FIXED_INPUT_DIFFUSE))
        color = vertex->inputs[FIXED_INPUT_DIFFUSE];
    give(vertex, VS_OUTPUT_COLOR0, color, !lit);

    if (lit && vertex->scene->render[SPECULARENABLE])
        give(vertex, VS_OUTPUT_COLOR1, highlight, false);
    else if (has(vertex, FIXED_INPUT_SPECULAR))
        give(vertex, VS_OUTPUT_COLOR1, vertex->inputs[FIXED_INPUT_SPECULAR], true);
    else if (vertex->scene->mode != FIXED_MODE_DRAW)
        give(vertex, VS_OUTPUT_COLOR1, (struct vector){0}, true);
}

/* ---- Fog, points and textures ---- */

static void fog(struct vertex *vertex)
{
    const uint32_t *render = vertex->scene->render;
    const double d =
        render[RANGEFOGENABLE] ? length(vertex->position) : fabs(vertex->position.v[2]);
    const double end = state_float(vertex, FOGEND), thickness = d * state_float(vertex, FOGDENSITY);
    const double factors[] = {
        has(vertex, FIXED_INPUT_SPECULAR) ? vertex->inputs[FIXED_INPUT_SPECULAR].v[3] : 1,
        exp(-thickness),
        exp(-thickness * thickness),
        (end - d) / (end - state_float(vertex, FOGSTART)),
    };

    if (render[FOGENABLE] && !render[FOGTABLEMODE])
        give(vertex, VS_OUTPUT_FOG, (struct vector){{factors[render[FOGVERTEXMODE]], 0, 0, 1}},
             !render[FOGVERTEXMODE]);
}

static void size_point(struct vertex *vertex)
{
    const bool scales = vertex->scene->render[POINTSCALEENABLE];
    const double d = length(vertex->position);
    double size = has(vertex, FIXED_INPUT_POINT_SIZE) ? vertex->inputs[FIXED_INPUT_POINT_SIZE].v[0]
                                                      : state_float(vertex, POINTSIZE);

    if (scales)
        size *=
            vertex->scene->state.viewport_height *
            sqrt(1 / (state_float(vertex, POINTSCALE_A) + state_float(vertex, POINTSCALE_B) * d +
                      state_float(vertex, POINTSCALE_C) * d * d));
    size = fmin(fmax(size, state_float(vertex, POINTSIZE_MIN)), state_float(vertex, POINTSIZE_MAX));
    give(vertex, VS_OUTPUT_POINT_SIZE, (struct vector){{size, 0, 0, 1}}, !scales);
}

static double from_pole(struct vector reflection)
{
    return length(plus(reflection, (struct vector){{0, 0, 1}}, -1));
}

static struct vector generate(const struct vertex *vertex, uint32_t texgen)
{
    const struct vector eye = to_eye(vertex);
    const struct vector r = plus(scaled(eye, -1), vertex->normal, 2 * dot(eye, vertex->normal));
    const double m = 2 * fmax(from_pole(r), 1e-30);
    const struct vector kinds[] = {
        vertex->normal, vertex->position, r, {{r.v[0] / m + 0.5, r.v[1] / m + 0.5, 0}}};

    return kinds[texgen - 1];
}

static void map_texture(struct vertex *vertex, uint32_t n)
{
    static const uint32_t lanes_of[] = {1, 2, 3, 4, 4, 4, 2, 4};
    const struct scene *scene = vertex->scene;
    const uint32_t texgen = scene->stages[n][TEXCOORDINDEX] >> 16;
    const uint32_t flags = scene->stages[n][TEXTURETRANSFORMFLAGS], count = flags % PROJECTED;
    const bool draws = scene->mode == FIXED_MODE_DRAW, by_matrix = count >= 2;
    const uint32_t input =
        FIXED_INPUT_TEXCOORD0 + (draws || by_matrix ? scene->stages[n][TEXCOORDINDEX] % 8 : n);
    struct vector value = texgen ? generate(vertex, texgen) : vertex->inputs[input];
    uint32_t lanes = texgen ? 3 : lanes_of[scene->inputs.inputs[input].type];

    if (!texgen && !has(vertex, input))
        return;
    if (by_matrix) {
        for (uint32_t i = lanes; i < 4; i++)
            value.v[i] = i == lanes;
        value = transformed(value, scene->transforms[TEXTURE0 + n]);
        lanes = count;
    }
    for (uint32_t i = lanes; i < 4; i++)
        value.v[i] = i == 3;
    if ((flags & PROJECTED) && draws) {
        value.v[3] = value.v[lanes - 1];
        vertex->result.projected |= scene->wanted >> VS_OUTPUT_TEXCOORD0 & 1u << n;
    }
    /* A sphere map is unstable near its pole. The pole itself, which a distant viewer sees in a
     * vertex with no normal, gets the middle. */
    const double distance = from_pole(generate(vertex, 3));
    if (texgen == 4 && distance > 0 && distance < 0.01)
        vertex->result.on_an_edge = true;
    give(vertex, VS_OUTPUT_TEXCOORD0 + n, value, !texgen && !by_matrix);
}

struct expected formulas_apply(const struct scene *scene, int number)
{
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {scene->vertices, sizeof scene->vertices, sizeof *scene->vertices}};
    struct vertex vertex = {.scene = scene, .raw = scene->vertices[number]};
    union vs_vector fetched[VS_MAX_INPUTS];

    vs_fetch(&scene->inputs, streams, number, fetched);
    for (int n = 0; n < FIXED_INPUT_COUNT; n++)
        vertex.inputs[n] = from_floats(fetched[n].f, 4);
    transform(&vertex);
    color_vertex(&vertex);
    fog(&vertex);
    size_point(&vertex);
    for (uint32_t n = 0; n < 8; n++)
        map_texture(&vertex, n);
    return vertex.result;
}
