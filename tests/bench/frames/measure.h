/* Timing one subject on one DLL, each time on a new device. Times are in milliseconds. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "subject.h"

double now(void);

struct timing {
    double frame; /* until the host has finished it */
    double calls; /* the part of that from BeginScene to EndScene, on the game's thread */
};

/* The medians of some frames, each of which the host finishes before the next begins. *proof, which
 * the caller frees, shows the scene with nothing culled. */
struct timing measure_finished(create_function *create, const struct scene *scene,
                               struct picture *proof);

/* The mean time from one Present to the next, in a tiny viewport, with this much of the game's own
 * work in each frame. */
double measure_presents(create_function *create, const struct subject *subject, double game_time);

/* The subject's picture, which the caller frees. Ends the program unless it shows in the tiny
 * viewport, and every triangle faces the eye. */
struct picture prove_visible(create_function *create, const struct subject *subject);

/* Ends the program unless the two are all but the same. Frees both. */
void require_alike(struct picture a, struct picture b);

bool driver_draws(create_function *create);

#endif
