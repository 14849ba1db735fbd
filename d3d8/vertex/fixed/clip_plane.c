#include "common/float_mode.h"
#include "fixed.h"
#include "matrix.h"
#include "numbers.h"

/* In double, because a projection with a near plane close to the eye is almost singular. */
static __attribute__((noinline)) void transform_plane(const float *view, const float *projection,
                                                      const float world[4], float clip[4])
{
    const double plane[4] = {world[0], world[1], world[2], world[3]};
    double product[16] = {0}, inverse[16];

    for (int i = 0; i < 16; i++)
        for (int k = 0; k < 4; k++)
            product[i] += (double)view[i / 4 * 4 + k] * projection[k * 4 + i % 4];
    matrix_invert(product, inverse);
    for (size_t i = 0; i < 4; i++) {
        const double *row = &inverse[4 * i];
        clip[i] =
            (float)(row[0] * plane[0] + row[1] * plane[1] + row[2] * plane[2] + row[3] * plane[3]);
    }
}

void fixed_clip_plane(const struct fixed_state *state, const float world[4], float clip[4])
{
    const uint32_t mode = float_mode_enter(FLOAT_MODE_IEEE);

    transform_plane(state->transforms[TS_VIEW], state->transforms[TS_PROJECTION], world, clip);
    float_mode_leave(mode);
}
