/* Decodes the files of a texture pack, and encodes dumps. Portable C. */
#ifndef D3D8SW_PACKS_PICTURE_FILE_H
#define D3D8SW_PACKS_PICTURE_FILE_H

#include "packs/mip_chain.h"

/* Above the largest picture that a mip chain takes, uncompressed and with all its levels. */
enum { PICTURE_FILE_MAX_BYTES = 384 << 20 };

/* The bytes say which format it is, whatever its name. On success the caller frees the chain. */
bool picture_file_decode(const void *file, size_t size, struct mip_chain *chain,
                         struct problem *problem);

/* Encodes an uncompressed chain of one level as a PNG, with its faces or slices one below the
 * other, and passes the file to `write`. It leaves red and blue swapped in the chain. False if
 * memory ran out. */
bool picture_file_encode(struct mip_chain *chain,
                         void (*write)(void *context, void *file, int size), void *context);

#endif
