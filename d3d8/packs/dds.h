/* Reads DDS files: DXT1 to DXT5 and uncompressed formats of up to 32 bits, as 2D, cube or volume
 * textures. Portable C. */
#ifndef D3D8SW_PACKS_DDS_H
#define D3D8SW_PACKS_DDS_H

#include "packs/mip_chain.h"

bool dds_has_signature(const void *file, size_t size);

/* On success the caller frees the chain. */
bool dds_read(const void *file, size_t size, struct mip_chain *chain, struct problem *problem);

#endif
