#include "vertex/patches.h"

#include <string.h>

#include "base/call.h"

#define BAD_PATCH(...) (IGNORED(__VA_ARGS__), D3DERR_INVALIDCALL)

struct named_patch {
    struct patch patch;
    bool has_segments;
    float segments[4];
};

static void destroy_named(void *value)
{
    struct named_patch *named = value;

    patch_free(&named->patch);
    free(named);
}

void patches_clear(struct patches *patches)
{
    map_clear(&patches->by_handle, destroy_named);
    patch_free(&patches->unnamed);
    patch_mesh_free(&patches->mesh);
}

static HRESULT load(struct patch *patch, const struct patch_request *request)
{
    const struct vs_declaration *declaration = request->declaration;
    const char *problem;

    for (size_t n = 0; n < VS_MAX_INPUTS; n++)
        if (declaration->from_streams >> n & 1 &&
            !request->streams[declaration->inputs[n].stream].size)
            return BAD_PATCH("a patch whose stream %u has no vertex buffer",
                             declaration->inputs[n].stream);

    const enum vs_status status = patch_load(patch, &request->shape, request->first, request->pitch,
                                             declaration, request->streams, &problem);
    if (status == VS_OK)
        return D3D_OK;
    return status == VS_ERROR_MEMORY ? NO_MEMORY() : BAD_PATCH("a bad patch: %s", problem);
}

/* Finds the patch that a handle names, after giving it the request's control points, if any. */
static HRESULT find_named(struct map *by_handle, const struct patch_request *request,
                          struct named_patch **found)
{
    struct named_patch *named = *found = map_get(by_handle, request->handle);
    const bool is_new = !named;

    if (!request->gives_points) {
        if (!named || named->patch.shape.triangular != request->shape.triangular)
            return BAD_PATCH("patch %u, since there is none of this kind", request->handle);
        return patch_suits(&named->patch, request->declaration)
                   ? D3D_OK
                   : BAD_PATCH("patch %u, which was made with another vertex format",
                               request->handle);
    }
    if (is_new && !(named = *found = calloc(1, sizeof(*named))))
        return NO_MEMORY();

    HRESULT result = load(&named->patch, request);
    if (SUCCEEDED(result) && is_new && !map_add(by_handle, request->handle, named))
        result = NO_MEMORY();
    if (SUCCEEDED(result))
        named->has_segments = false;
    else if (is_new)
        destroy_named(named);
    return result;
}

HRESULT patches_tessellate(struct patches *patches, const struct patch_request *request,
                           const struct patch **patch)
{
    const float usual = request->usual_segments, uniform[4] = {usual, usual, usual, usual};
    const float *segments = request->segments ? request->segments : uniform;
    struct named_patch *named;
    HRESULT result;

    if (!request->handle && !request->gives_points)
        return BAD_PATCH("a patch with neither a handle nor a description");
    if (!request->handle) {
        *patch = &patches->unnamed;
        result = load(&patches->unnamed, request);
    } else if (SUCCEEDED(result = find_named(&patches->by_handle, request, &named))) {
        *patch = &named->patch;
        if (request->segments) {
            memcpy(named->segments, segments, (request->shape.triangular ? 3 : 4) * sizeof(float));
            named->has_segments = true;
        }
        segments = named->has_segments ? named->segments : segments;
    }
    if (FAILED(result))
        return result;
    for (size_t edge = 0; edge < (request->shape.triangular ? 3u : 4u); edge++) {
        if (segments[edge] > PATCH_MAX_SEGMENTS)
            IGNORED("a patch's segments past %d an edge", PATCH_MAX_SEGMENTS);
    }
    return patch_tessellate(*patch, segments, &patches->mesh) ? D3D_OK : NO_MEMORY();
}

HRESULT patches_delete(struct patches *patches, UINT handle)
{
    if (!map_get(&patches->by_handle, handle))
        return INVALID("there is no patch %u", handle);
    destroy_named(map_remove(&patches->by_handle, handle));
    return D3D_OK;
}
