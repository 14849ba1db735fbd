#include "host/internal/replay.h"

#include <string.h>

#include "base/primitive_types.h"
#include "host/internal/call.h"
#include "host/internal/objects.h"

/* CALL_CHECKED, for a caller that is not reentrant and has masked the floating-point exceptions. */
#define REPLAY(call) host_call_result(__func__, #call, (call))

_Static_assert(sizeof(struct command) + sizeof(D3DLIGHT9) <= LARGEST_STATE_COMMAND, "a light fits");

void replay_init(struct replay *replay, IDirect3DDevice9 *device, const D3DCAPS9 *caps)
{
    *replay = (struct replay){.device = device, .clip_plane_count = caps->MaxUserClipPlanes};
}

/* ---- State ---- */

static HRESULT set_targets(IDirect3DDevice9 *device, const struct targets_command *targets)
{
    const HRESULT result = REPLAY(IDirect3DDevice9_SetRenderTarget(device, 0, targets->target));

    return FAILED(result) ? result
                          : REPLAY(IDirect3DDevice9_SetDepthStencilSurface(device, targets->depth));
}

static HRESULT set_state(struct replay *replay, const struct command *command)
{
    IDirect3DDevice9 *device = replay->device;
    const UINT stage = command->stage, index = command->index;
    const void *value = command->payload;
    DWORD word;
    void *object;

    memcpy(&word, value, sizeof(word));
    memcpy(&object, value, sizeof(object));
    switch (command->type) {
    case COMMAND_RENDER_STATE:
        if (index == D3DRS_CLIPPLANEENABLE)
            replay->enabled_planes = word;
        return REPLAY(IDirect3DDevice9_SetRenderState(device, index, word));
    case COMMAND_STAGE_STATE:
        return REPLAY(IDirect3DDevice9_SetTextureStageState(device, stage, index, word));
    case COMMAND_SAMPLER_STATE:
        return REPLAY(IDirect3DDevice9_SetSamplerState(device, stage, index, word));
    case COMMAND_TEXTURE:
        return REPLAY(IDirect3DDevice9_SetTexture(device, stage, object));
    case COMMAND_PIXEL_SHADER:
        return REPLAY(IDirect3DDevice9_SetPixelShader(device, object));
    case COMMAND_PIXEL_CONSTANTS:
        return REPLAY(
            IDirect3DDevice9_SetPixelShaderConstantF(device, 0, value, HOST_PIXEL_CONSTANTS));
    case COMMAND_VERTEX_CONSTANT:
        return REPLAY(IDirect3DDevice9_SetVertexShaderConstantF(device, index, value, 1));
    case COMMAND_VIEWPORT:
        return REPLAY(IDirect3DDevice9_SetViewport(device, value));
    case COMMAND_CLIP_PLANE:
        memcpy(&replay->planes[index], value, sizeof(*replay->planes));
        return D3D_OK;
    case COMMAND_TRANSFORM:
        return REPLAY(IDirect3DDevice9_SetTransform(device, index, value));
    case COMMAND_MATERIAL:
        return REPLAY(IDirect3DDevice9_SetMaterial(device, value));
    case COMMAND_LIGHT:
        return REPLAY(IDirect3DDevice9_SetLight(device, index, value));
    case COMMAND_LIGHT_ENABLE:
        return REPLAY(IDirect3DDevice9_LightEnable(device, index, (BOOL)word));
    default:
        return set_targets(device, value);
    }
}

static const struct command *refused_at(const struct replay *replay, size_t i)
{
    return (const struct command *)replay->refused[i];
}

static void remove_refused(struct replay *replay, size_t i)
{
    memmove(replay->refused[i], replay->refused[i + 1],
            (--replay->refused_count - i) * sizeof(*replay->refused));
}

OUT_OF_LINE void replay_forget_refused(struct replay *replay, enum command_type type, UINT stage,
                                       UINT index)
{
    for (size_t i = replay->refused_count; i--;) {
        const struct command *refused = refused_at(replay, i);

        if (refused->type == type && refused->stage == stage && refused->index == index)
            remove_refused(replay, i);
    }
}

static bool targets_are_refused(const struct replay *replay)
{
    for (size_t i = 0; i < replay->refused_count; i++) {
        if (refused_at(replay, i)->type == COMMAND_TARGETS)
            return true;
    }
    return false;
}

static void set_state_or_keep(struct replay *replay, const struct command *command)
{
    if (replay->refused_count)
        replay_forget_refused(replay, command->type, command->stage, command->index);
    /* Setting the targets again would undo the viewport, which must therefore follow them. */
    const bool must_wait = command->type == COMMAND_VIEWPORT && targets_are_refused(replay);

    if ((must_wait || FAILED(set_state(replay, command))) &&
        replay->refused_count < MAX_REFUSED_COMMANDS)
        memcpy(replay->refused[replay->refused_count++], command, command->size);
}

static OUT_OF_LINE void retry_refused(struct replay *replay)
{
    for (size_t left = replay->refused_count; left--;) {
        uint64_t command[COUNT_OF(*replay->refused)];

        memcpy(command, replay->refused[0], sizeof(command));
        set_state_or_keep(replay, (const struct command *)command);
    }
}

/* ---- Draws ---- */

static HRESULT set_scene(struct replay *replay, bool in_scene)
{
    if (replay->in_scene == in_scene)
        return D3D_OK;
    const HRESULT result = in_scene ? REPLAY(IDirect3DDevice9_BeginScene(replay->device))
                                    : REPLAY(IDirect3DDevice9_EndScene(replay->device));

    replay->in_scene = in_scene && SUCCEEDED(result);
    return result;
}

static bool bind_format(struct replay *replay, const struct draw_command *draw)
{
    IDirect3DDevice9 *device = replay->device;

    if (replay->shader != draw->shader) {
        if (FAILED(REPLAY(IDirect3DDevice9_SetVertexShader(device, draw->shader))))
            return false;
        replay->shader = draw->shader;
    }
    if (replay->declaration != draw->declaration || replay->fvf != draw->fvf) {
        if (FAILED(draw->declaration
                       ? REPLAY(IDirect3DDevice9_SetVertexDeclaration(device, draw->declaration))
                       : REPLAY(IDirect3DDevice9_SetFVF(device, draw->fvf))))
            return false;
        replay->declaration = draw->declaration;
        replay->fvf = draw->fvf;
    }
    return true;
}

static bool bind_stream(struct replay *replay, UINT number, const struct stream_binding *stream)
{
    struct stream_binding *bound = &replay->streams[number];

    if (bound->buffer == stream->buffer && bound->offset == stream->offset &&
        bound->stride == stream->stride)
        return true;
    if (FAILED(REPLAY(IDirect3DDevice9_SetStreamSource(replay->device, number, stream->buffer,
                                                       stream->offset, stream->stride))))
        return false;
    *bound = *stream;
    return true;
}

static bool bind_streams(struct replay *replay, const struct draw_command *draw,
                         const struct upload *upload)
{
    const struct stream_binding *stream = draw->streams;

    if (draw->upload_stride)
        return upload->buffer &&
               bind_stream(replay, 0,
                           &(struct stream_binding){upload->buffer->vertices, upload->offset,
                                                    draw->upload_stride});
    for (uint32_t left = draw->stream_mask; left; left &= left - 1) {
        if (!bind_stream(replay, (UINT)__builtin_ctz(left), stream++))
            return false;
    }
    return true;
}

static bool bind_indices(struct replay *replay, IDirect3DIndexBuffer9 *indices)
{
    if (replay->indices != indices &&
        FAILED(REPLAY(IDirect3DDevice9_SetIndices(replay->device, indices))))
        return false;
    replay->indices = indices;
    return true;
}

/* Windows can lose the planes after a draw, so each draw gets them anew. */
static void send_clip_planes(const struct replay *replay)
{
    for (uint32_t left = replay->enabled_planes; left; left &= left - 1) {
        const DWORD plane = (DWORD)__builtin_ctz(left);

        if (plane < replay->clip_plane_count)
            REPLAY(IDirect3DDevice9_SetClipPlane(replay->device, plane, replay->planes[plane].f));
    }
}

static void draw_primitives(struct replay *replay, const struct draw_command *draw,
                            const struct uploads *uploads)
{
    IDirect3DIndexBuffer9 *indices = draw->indices;
    UINT first_index = draw->first_index;

    if (draw->index_count && !indices) {
        if (!uploads->indices.buffer)
            return;
        indices = uploads->indices.buffer->indices;
        first_index += uploads->indices.offset / sizeof(uint16_t);
    }
    if (!bind_format(replay, draw) || !bind_streams(replay, draw, &uploads->vertices) ||
        (indices && !bind_indices(replay, indices)) || FAILED(set_scene(replay, true)))
        return;
    send_clip_planes(replay);
    if (indices)
        REPLAY(IDirect3DDevice9_DrawIndexedPrimitive(
            replay->device, draw->type, (INT)draw->first_vertex - (INT)draw->lowest_index,
            draw->lowest_index, draw->vertex_count, first_index,
            primitives_in(draw->type, draw->index_count)));
    else
        REPLAY(IDirect3DDevice9_DrawPrimitive(replay->device, draw->type, draw->first_vertex,
                                              primitives_in(draw->type, draw->vertex_count)));
}

static OUT_OF_LINE void act(struct replay *replay, const struct command *command)
{
    IDirect3DDevice9 *device = replay->device;
    const struct clear_command *clear = (const void *)command->payload;
    const struct stretch_command *stretch = (const void *)command->payload;

    switch (command->type) {
    case COMMAND_BEGIN_SCENE:
        set_scene(replay, true);
        break;
    case COMMAND_RESOLVE_DEPTH:
        REPLAY(IDirect3DDevice9_SetRenderState(device, D3DRS_POINTSIZE, POINT_SIZE_RESOLVES_DEPTH));
        break;
    case COMMAND_CLEAR:
        REPLAY(IDirect3DDevice9_Clear(device, clear->rect_count,
                                      clear->rect_count ? clear->rects : NULL, clear->flags,
                                      clear->color, clear->depth, clear->stencil));
        break;
    default:
        REPLAY(IDirect3DDevice9_StretchRect(device, stretch->source, &stretch->from,
                                            stretch->target, &stretch->to, D3DTEXF_NONE));
    }
}

HOT_PATH void replay_commands(struct replay *replay, const uint64_t *commands, size_t size,
                              const struct uploads *uploads)
{
    const BYTE *next = (const BYTE *)commands, *end = next + size;

    MASK_FLOAT_TRAPS();
    if (replay->refused_count)
        retry_refused(replay);
    while (next < end) {
        const struct command *command = (const void *)next;

        next += command->size;
        if (command->type == COMMAND_DRAW)
            draw_primitives(replay, (const void *)command->payload, uploads);
        else if (command->type < COMMAND_FIRST_ACTION)
            set_state_or_keep(replay, command);
        else
            act(replay, command);
    }
}

/* ---- Outside a list ---- */

HRESULT replay_set_scene(struct replay *replay, bool in_scene)
{
    return CALL_UNLOGGED(set_scene(replay, in_scene));
}

void replay_use_plain_format(struct replay *replay)
{
    CALL_VOID(bind_format(replay, &(struct draw_command){.fvf = D3DFVF_XYZ}));
}

/* Whether or not the host takes the call, the address is forgotten: a new object may get it. */
void replay_unbind(struct replay *replay, const void *object)
{
    for (UINT stream = 0; stream < VS_MAX_STREAMS; stream++) {
        if (replay->streams[stream].buffer == object) {
            CALL_VOID(bind_stream(replay, stream, &(struct stream_binding){0}));
            replay->streams[stream].buffer = NULL;
        }
    }
    if (replay->indices == object) {
        CALL_VOID(bind_indices(replay, NULL));
        replay->indices = NULL;
    }
    if (replay->declaration == object) {
        replay_use_plain_format(replay);
        replay->declaration = NULL;
    }
}

void replay_unbind_all(struct replay *replay)
{
    for (UINT stream = 0; stream < VS_MAX_STREAMS; stream++)
        CALL_VOID(bind_stream(replay, stream, &(struct stream_binding){0}));
    CALL_VOID(bind_indices(replay, NULL));
    replay_use_plain_format(replay);
}
