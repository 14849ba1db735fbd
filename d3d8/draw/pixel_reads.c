#include "draw/pixel_reads.h"

#include "resource/texture.h"
#include "state/values.h"

static void read_always(struct pixel_reads *reads, unsigned output, unsigned lanes)
{
    reads->always |= SHAPE_OF(output, lanes);
    reads->as_written &= ~SHAPE_OF(output, 0xf);
    reads->outputs |= 1u << output;
}

/* Where a program does not write the output, the host decides what it is. */
static void read_as_written(struct pixel_reads *reads, unsigned output)
{
    reads->as_written |= SHAPE_OF(output, 0xf);
    reads->outputs |= 1u << output;
}

static bool reads_specular(const DWORD *stage)
{
    static const BYTE arguments[] = {D3DTSS_COLORARG0, D3DTSS_COLORARG1, D3DTSS_COLORARG2,
                                     D3DTSS_ALPHAARG0, D3DTSS_ALPHAARG1, D3DTSS_ALPHAARG2};

    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        if ((stage[arguments[i]] & D3DTA_SELECTMASK) == D3DTA_SPECULAR)
            return true;
    }
    return false;
}

static DWORD count_enabled_stages(const struct state *state)
{
    DWORD n = 0;

    while (n < TEXTURE_STAGES &&
           stage_state_effective_value(D3DTSS_COLOROP, state->stages[n][D3DTSS_COLOROP]) !=
               D3DTOP_DISABLE)
        n++;
    return n;
}

bool pixel_reads_specular_register(const struct state *state, const struct pixel_shader *shader)
{
    if (shader)
        return shader->colors_read & 2;
    for (DWORD n = count_enabled_stages(state); n--;) {
        if (reads_specular(state->stages[n]))
            return true;
    }
    return false;
}

static void read_by_stages(struct pixel_reads *reads, const struct state *state)
{
    /* A depth texture has a reference to compare with, and may project the stage after it. */
    bool follows_depths = false;

    for (DWORD n = 0, count = count_enabled_stages(state); n < count; n++) {
        const struct texture *texture = (struct texture *)state->textures[n].resource;
        const bool has_depths = texture && texture->images[0].format->kind == FORMAT_DEPTH;

        if (texture) {
            const bool projects =
                has_depths || follows_depths ||
                (state->stages[n][D3DTSS_TEXTURETRANSFORMFLAGS] & D3DTTFF_PROJECTED);
            const unsigned lanes = texture->resource.class->type == D3DRTYPE_TEXTURE ? 2 : 3;
            read_always(reads, VS_OUTPUT_TEXCOORD0 + n, projects ? 4 : lanes);
        }
        follows_depths = has_depths;
    }
}

struct pixel_reads pixel_reads_find(const struct state *state, const struct pixel_shader *shader)
{
    struct pixel_reads reads = {0};

    read_always(&reads, VS_OUTPUT_POSITION, 4);
    read_always(&reads, VS_OUTPUT_COLOR0, 4);
    /* Some hosts take the fog of a shader that writes none from the specular alpha. */
    if (state->render[D3DRS_FOGENABLE] &&
        !render_state_effective_value(D3DRS_FOGTABLEMODE, state->render[D3DRS_FOGTABLEMODE])) {
        read_as_written(&reads, VS_OUTPUT_FOG);
        read_as_written(&reads, VS_OUTPUT_COLOR1);
    }
    if (state->render[D3DRS_SPECULARENABLE] || pixel_reads_specular_register(state, shader))
        read_always(&reads, VS_OUTPUT_COLOR1, 4);
    if (!shader)
        read_by_stages(&reads, state);
    for (unsigned left = shader ? shader->texcoords_read : 0; left; left &= left - 1)
        read_as_written(&reads, VS_OUTPUT_TEXCOORD0 + (unsigned)__builtin_ctz(left));
    return state->render[D3DRS_FILLMODE] == D3DFILL_POINT ? pixel_reads_with_size(reads) : reads;
}

struct pixel_reads pixel_reads_with_size(struct pixel_reads reads)
{
    read_as_written(&reads, VS_OUTPUT_POINT_SIZE);
    return reads;
}
