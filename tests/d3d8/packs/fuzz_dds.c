/* Whatever a DDS file holds, it is refused with a cause, or gives texels that can be worked on. */
#include "packs/dds.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct problem problem = {""};
    struct mip_chain chain;

    if (!dds_read(data, size, &chain, &problem)) {
        if (!problem.text[0])
            abort();
        return 0;
    }
    /* One byte of the file makes one texel at most. */
    if (mip_chain_size(&chain) > size * sizeof(uint32_t) ||
        !mip_chain_extend(&chain, mip_chain_most_levels(&chain), &problem) ||
        !mip_chain_decompress(&chain, &problem))
        abort();
    const struct mip_level last = mip_chain_level(&chain, chain.faces - 1, chain.levels - 1);
    if (last.bytes + sizeof(uint32_t) != chain.bytes + mip_chain_size(&chain))
        abort();
    mip_chain_free(&chain);
    return 0;
}
