#include "player/antialias.h"

#include "base/log.h"

D3DMULTISAMPLE_TYPE antialias_choose(struct host_adapter adapter, uint32_t asked, D3DFORMAT color,
                                     const D3DPRESENT_PARAMETERS *wanted)
{
    const D3DFORMAT depth =
        wanted->EnableAutoDepthStencil ? wanted->AutoDepthStencilFormat : D3DFMT_D16;
    D3DMULTISAMPLE_TYPE samples = asked;

    if (asked < 2 || wanted->MultiSampleType)
        return D3DMULTISAMPLE_NONE;
    while (samples >= 2 &&
           (FAILED(host_adapter_check_samples(adapter, color, wanted->Windowed, samples)) ||
            FAILED(host_adapter_check_samples(adapter, depth, wanted->Windowed, samples))))
        samples--;
    log_info("antialiasing: %u samples a pixel, of the %u asked for", (unsigned)samples, asked);
    return samples >= 2 ? samples : D3DMULTISAMPLE_NONE;
}
