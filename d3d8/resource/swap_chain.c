#include "resource/swap_chain.h"

#include "resource/surface.h"

struct swap_chain *swap_chain_create_detached(struct resources *resources,
                                              const struct resource_class *class)
{
    struct swap_chain *chain = calloc(1, sizeof(*chain));

    if (!chain)
        return NULL;
    chain->host = host_swap_chain_create(resources->host);
    if (!chain->host ||
        !resource_init(&chain->resource, class, resources, NULL, D3DPOOL_DEFAULT, 0)) {
        host_swap_chain_destroy(&chain->host);
        free(chain);
        return NULL;
    }
    for (size_t i = 0; i < MAX_BACK_BUFFERS; i++) {
        chain->back_buffers[i] =
            surface_create_detached(resources, class->image_class, D3DUSAGE_RENDERTARGET);
        if (!chain->back_buffers[i]) {
            resource_release_private_ref(&chain->resource);
            return NULL;
        }
    }
    return chain;
}

HRESULT swap_chain_attach(struct swap_chain *chain, const D3DPRESENT_PARAMETERS *wanted,
                          bool is_implicit)
{
    struct host_image *buffers[MAX_BACK_BUFFERS] = {0};
    HRESULT result = host_swap_chain_attach(chain->host, wanted, is_implicit, buffers);

    for (size_t i = 0; i < MAX_BACK_BUFFERS; i++)
        chain->back_buffers[i]->host = buffers[i];
    if (SUCCEEDED(result))
        chain->count = wanted->BackBufferCount;
    for (UINT i = 0; SUCCEEDED(result) && i < chain->count; i++)
        result = surface_describe_as_host(chain->back_buffers[i]);
    return result;
}

void swap_chain_detach(struct swap_chain *chain)
{
    for (size_t i = 0; i < MAX_BACK_BUFFERS; i++)
        image_detach(chain->back_buffers[i]);
    host_swap_chain_detach(chain->host);
}

/* A back buffer that the game still has, or that is the render target, outlives the chain. */
void swap_chain_cleanup(struct resource *resource)
{
    struct swap_chain *chain = (struct swap_chain *)resource;

    for (size_t i = 0; i < MAX_BACK_BUFFERS; i++) {
        resource_release_private_ref((struct resource *)chain->back_buffers[i]);
        chain->back_buffers[i] = NULL;
    }
    host_swap_chain_destroy(&chain->host);
    chain->count = 0;
}
