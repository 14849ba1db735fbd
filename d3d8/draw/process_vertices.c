#include "draw/process_vertices.h"

#include <math.h>
#include <string.h>

#include "base/call.h"
#include "base/fvf.h"
#include "common/float_mode.h"

enum { STATUS_PLANES = 6 };

struct job {
    const struct state *state;
    const struct process_request *request;
    struct vs_layout layout; /* of the target */
    uint32_t stride;
    union vs_vector planes[STATUS_PLANES]; /* in clip space; zero where one is off */
};

static DWORD to_byte(float value)
{
    /* NaN gives 0. */
    return value > 0 ? (DWORD)(min(value, 1.0f) * 255.0f + 0.5f) : 0;
}

static D3DCOLOR to_color(const float *rgba)
{
    return D3DCOLOR_ARGB(to_byte(rgba[3]), to_byte(rgba[0]), to_byte(rgba[1]), to_byte(rgba[2]));
}

static DWORD clip_code(const struct job *job, const float *position)
{
    const float x = position[0], y = position[1], z = position[2], w = position[3];
    DWORD code = (x < -w ? D3DCS_LEFT : 0) | (x > w ? D3DCS_RIGHT : 0) | (y > w ? D3DCS_TOP : 0) |
                 (y < -w ? D3DCS_BOTTOM : 0) | (z < 0 ? D3DCS_FRONT : 0) | (z > w ? D3DCS_BACK : 0);

    for (DWORD i = 0; i < STATUS_PLANES; i++) {
        const float *plane = job->planes[i].f;
        if (plane[0] * x + plane[1] * y + plane[2] * z + plane[3] * w < 0)
            code |= D3DCS_PLANE0 << i;
    }
    return code;
}

static void write_position(const struct job *job, const float *clip, BYTE *vertex)
{
    /* A draw can undo any division but one by zero. */
    const float least_w = 0x1p-60f;
    const float rhw = 1.0f / (fabsf(clip[3]) < least_w ? least_w : clip[3]);
    const D3DVIEWPORT8 *viewport = &job->state->viewport;
    const float screen[] = {
        (float)viewport->X + (1.0f + clip[0] * rhw) * ((float)viewport->Width / 2),
        (float)viewport->Y + (1.0f - clip[1] * rhw) * ((float)viewport->Height / 2),
        viewport->MinZ + clip[2] * rhw * (viewport->MaxZ - viewport->MinZ),
        rhw,
    };

    memcpy(vertex, screen, sizeof(screen));
    if (!job->state->render[D3DRS_CLIPPING])
        return;
    const DWORD code = clip_code(job, clip);
    job->request->clip_status->ClipUnion |= code;
    job->request->clip_status->ClipIntersection &= code;
    if ((code & (D3DCS_FRONT | D3DCS_BACK)) || clip[3] < least_w)
        clip_codes_add(&job->request->target->clip_codes, job->request->target->bytes, vertex);
}

/* NULL if the shader does not write it; the target then keeps its bytes. */
static const float *output_of(const struct vs_layout *layout, const BYTE *shaded, UINT output)
{
    const struct vs_output_slot slot = layout->outputs[output];

    return slot.lanes ? (const float *)(shaded + slot.offset) : NULL;
}

static void write_vertex(const struct job *job, const struct vs_layout *from, const BYTE *shaded,
                         BYTE *vertex)
{
    const struct vs_input *size = fvf_element(&job->layout, FIXED_INPUT_POINT_SIZE);
    const struct vs_input *diffuse = fvf_element(&job->layout, FIXED_INPUT_DIFFUSE);
    const struct vs_input *specular = fvf_element(&job->layout, FIXED_INPUT_SPECULAR);
    const float *value;

    write_position(job, (const float *)(shaded + from->outputs[VS_OUTPUT_POSITION].offset), vertex);
    if (size && (value = output_of(from, shaded, VS_OUTPUT_POINT_SIZE)))
        memcpy(vertex + size->offset, value, sizeof(*value));
    if (diffuse && (value = output_of(from, shaded, VS_OUTPUT_COLOR0)))
        *(D3DCOLOR *)(vertex + diffuse->offset) = to_color(value);
    if (specular && (value = output_of(from, shaded, VS_OUTPUT_COLOR1)))
        *(D3DCOLOR *)(vertex + specular->offset) = to_color(value);
    /* A screen-space vertex carries its fog factor in the specular alpha. */
    if (specular && (value = output_of(from, shaded, VS_OUTPUT_FOG)))
        vertex[specular->offset + 3] = (BYTE)to_byte(*value);
    for (UINT set = 0; set < FVF_MAX_TEXCOORDS; set++) {
        const struct vs_input *texcoord = fvf_element(&job->layout, FIXED_INPUT_TEXCOORD0 + set);
        const UINT output = VS_OUTPUT_TEXCOORD0 + set;

        if (texcoord && (value = output_of(from, shaded, output)))
            memcpy(
                vertex + texcoord->offset, value,
                min(vs_input_size(texcoord->type), from->outputs[output].lanes * sizeof(*value)));
    }
}

static void find_planes(struct job *job, const struct fixed_state *view)
{
    for (DWORD i = 0; i < STATUS_PLANES; i++) {
        if (!(job->state->render[D3DRS_CLIPPLANEENABLE] >> i & 1))
            continue;
        job->planes[i] = job->state->clip_planes[i];
        if (view)
            fixed_clip_plane(view, job->state->clip_planes[i].f, job->planes[i].f);
    }
}

static struct pixel_reads target_reads(const struct vs_layout *layout)
{
    struct pixel_reads reads = {.outputs = 1 << VS_OUTPUT_POSITION};

    if (fvf_element(layout, FIXED_INPUT_POINT_SIZE))
        reads.outputs |= 1u << VS_OUTPUT_POINT_SIZE;
    if (fvf_element(layout, FIXED_INPUT_DIFFUSE))
        reads.outputs |= 1u << VS_OUTPUT_COLOR0;
    if (fvf_element(layout, FIXED_INPUT_SPECULAR))
        reads.outputs |= 1u << VS_OUTPUT_COLOR1 | 1u << VS_OUTPUT_FOG;
    reads.outputs |= layout->from_streams >> FIXED_INPUT_TEXCOORD0 << VS_OUTPUT_TEXCOORD0;
    for (uint32_t left = reads.outputs; left; left &= left - 1)
        reads.as_written |= SHAPE_OF(__builtin_ctz(left), 0xf);
    return reads;
}

static OUT_OF_LINE void process(const struct job *job, const struct vertex_source *source,
                                void *scratch, UINT scratch_size)
{
    const struct process_request *request = job->request;
    const struct vs_layout *from = &source->kernel->layout;
    const UINT step = scratch_size / from->output_stride;
    BYTE *next = request->target->bytes + (size_t)request->first_target * job->stride;

    for (UINT done = 0; done < request->count; done += step) {
        const UINT count = min(step, request->count - done);
        vertex_source_write(source, request->first + done, NULL, count, scratch);
        for (size_t i = 0; i < count; i++, next += job->stride)
            write_vertex(job, from, (BYTE *)scratch + i * from->output_stride, next);
    }
}

HRESULT process_vertices(struct pipeline *pipeline, const struct draw_call *call,
                         const struct process_request *request)
{
    struct job job = {.state = pipeline->parts.state, .request = request};
    struct buffer *target = request->target;
    struct vertex_source source;
    struct kernel *kernel;

    if (!target || !fvf_is_transformed(target->fvf) ||
        !(job.stride = fvf_decode(target->fvf, &job.layout)))
        return INVALID("the target must be a vertex buffer whose FVF has D3DFVF_XYZRHW");
    if (((uint64_t)request->first_target + request->count) * job.stride > target->size)
        return INVALID("%u vertices from %u do not fit in the target", request->count,
                       request->first_target);
    if ((uint64_t)request->first + request->count > draw_call_vertices(call))
        return INVALID("%u vertices from %u run past the end of the streams", request->count,
                       request->first);
    if (job.state->render[D3DRS_CLIPPING] &&
        !clip_codes_reserve(&target->clip_codes, target->size, job.stride))
        return NO_MEMORY();

    const struct pixel_reads reads = target_reads(&job.layout);
    struct shading_request shading = {call->program ? PATH_SHADER : PATH_FIXED, &reads,
                                      request->copies_data ? FIXED_MODE_PROCESS
                                                           : FIXED_MODE_PROCESS_NO_COPY};
    if (call->format->is_transformed)
        shading.path = PATH_UNPROJECT;
    pipeline_apply_dirty_state(pipeline);
    const HRESULT result = pipeline_find_kernel(pipeline, call, &shading, &source, &kernel);
    if (FAILED(result))
        return result;

    find_planes(&job, shading.path == PATH_FIXED ? &pipeline->fixed.view : NULL);
    buffer_changed(target);
    const uint32_t callers_mode = float_mode_enter(FLOAT_MODE_IEEE);
    process(&job, &source, pipeline->scratch.indices, sizeof(pipeline->scratch.indices));
    float_mode_leave(callers_mode);
    return D3D_OK;
}
