/* Runs of six vertices that cover whole cells when drawn as the primitive type they were made for.
 * Their texture coordinates magnify by a whole factor, so cells of a texture land on whole cells.
 */
#ifndef TESTS_SEQUENCE_SHAPES_H
#define TESTS_SEQUENCE_SHAPES_H

#include "steps.h"

enum { SHAPE_VERTICES = 6, PRIMITIVE_TYPES = 6, LARGEST_VERTEX = 44 };

static inline UINT vertex_size(bool is_pretransformed)
{
    return is_pretransformed ? 36 : LARGEST_VERTEX;
}

static inline UINT shape_size(bool is_pretransformed)
{
    return SHAPE_VERTICES * vertex_size(is_pretransformed);
}

/* In a buffer the types take turns, so that a draw is lawful whichever buffer is bound. */
static inline D3DPRIMITIVETYPE shape_type(UINT position)
{
    return D3DPT_POINTLIST + position % PRIMITIVE_TYPES;
}

UINT shape_primitives(D3DPRIMITIVETYPE type);

/* In PRETRANSFORMED_FVF or TRANSFORMED_FVF. */
void shape_write(struct sequence *sequence, D3DPRIMITIVETYPE type, bool is_pretransformed,
                 BYTE *vertices);

#endif
