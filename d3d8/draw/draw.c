#include "draw/draw.h"

#include "draw/dashes.h"
#include "draw/points.h"
#include "draw/resident.h"
#include "host/pass_through.h"
#include "host/upscale/upscale.h"

static OUT_OF_LINE HRESULT prepare_shading(struct pipeline *pipeline, const struct draw_call *call,
                                           enum vertex_path path, struct vertex_source *source)
{
    struct shading_request request = {path, &pipeline->reads, FIXED_MODE_DRAW};
    struct pixel_reads of_points;
    struct kernel *kernel;

    if (!pipeline->reads_are_current)
        pipeline->reads = pixel_reads_find(pipeline->parts.state, pipeline->applied.pixel_shader);
    pipeline->reads_are_current = true;
    if (call->run.type == D3DPT_POINTLIST) {
        of_points = pixel_reads_with_size(pipeline->reads);
        request.reads = &of_points;
    }

    HRESULT result = pipeline_find_kernel(pipeline, call, &request, source, &kernel);
    if (FAILED(result))
        return result;
    if (!kernel->host_format)
        result = host_pass_through(pipeline->parts.host, &kernel->layout, &kernel->host_format);
    if (kernel->host_format)
        source->format = *kernel->host_format;
    return result;
}

static HRESULT prepare(struct pipeline *pipeline, const struct draw_call *call,
                       struct vertex_source *source)
{
    struct path_info path_info = {.is_transformed = call->format->is_transformed};

    pipeline_apply_dirty_state(pipeline);
    path_info.path = route_choose(&pipeline->route, pipeline->parts.state, call);
    if (path_info.path == PATH_HOST) {
        vertex_source_init_copy(source, call);
    } else {
        const HRESULT result = prepare_shading(pipeline, call, path_info.path, source);
        if (FAILED(result))
            return result;
    }
    if (path_info.path == PATH_FIXED) {
        path_info.projected_stages = pipeline->fixed.current->key.projected;
        path_info.view = &pipeline->fixed.view;
    }
    apply_path_state(&pipeline->applied, &path_info);
    pipeline->totals.draws++;
    return D3D_OK;
}

static void submit(struct pipeline *pipeline, const struct draw_call *call,
                   const struct vertex_source *source)
{
    struct host *host = pipeline->parts.host;
    struct state *state = pipeline->parts.state;
    const D3DPRIMITIVETYPE type = call->run.type;

    if (source->kernel && draw_has_line_pattern(state, type)) {
        dashes_draw(host, &pipeline->scratch, state, source, &call->run);
        return;
    }
    if (type == D3DPT_POINTLIST && points_draw(host, &pipeline->scratch, state, source, &call->run))
        return;
    if (source->kernel || !call->buffers || host_must_fit(host, &source->format, type) ||
        !resident_draw(host, call))
        upload_draw(host, &pipeline->scratch, source, &call->run, call->range);
}

HRESULT draw_execute(struct pipeline *pipeline, const struct draw_call *call)
{
    struct vertex_source source;
    const HRESULT result = prepare(pipeline, call, &source);

    if (SUCCEEDED(result) && pipeline->on_draw)
        pipeline->on_draw(call, &source);
    if (SUCCEEDED(result))
        submit(pipeline, call, &source);
    /* A lost device takes draws quietly. */
    return result == D3DERR_DEVICELOST ? D3D_OK : result;
}
