/* Timing one scene on one DLL. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "crowds.h"
#include "frame/frame.h"
#include "scenes.h"

typedef IDirect3D8 *WINAPI create_function(UINT version);

/* Milliseconds. */
struct timing {
    double frame; /* until the host has finished it */
    double calls; /* the part of that from BeginScene to EndScene, on the game's thread */
};

/* The medians of some frames, on a new device. *proof, which the caller frees, shows the scene with
 * nothing culled. */
struct timing measure(create_function *create, const struct scene *scene, struct picture *proof);

/* The same for a crowd, which is timed in a tiny viewport with nothing culled. */
struct timing measure_crowd(create_function *create, enum crowd crowd, struct picture *proof);

/* Ends the program unless the two are all but the same. */
void require_alike(const struct picture *a, const struct picture *b);

#endif
