/* A seeded random sequence of valid Direct3D 8 calls, and the pictures that it gives.
 *
 * Every correct implementation gives the same pictures, at any resolution and with any number of
 * samples, because the sequence draws, clears, copies and writes only whole cells of 8 by 8 pixels,
 * each in one colour. Lines are the exception, so they are optional. */
#ifndef TESTS_SEQUENCE_H
#define TESTS_SEQUENCE_H

#include "harness/resources.h"

enum { CELL = 8, LARGE_SIDE = 128, SMALL_SIDE = 64, SEQUENCE_STEPS = 600 };

struct sequence_plan {
    unsigned seed;
    bool has_lines;
    bool has_only_whole_viewports;
    bool is_for_wine; /* expands P8 textures, which Wine's d3d8 lacks, and evicts nothing */
    /* Each step has its own random numbers and sets up what it needs, so any may be left out. */
    bool omits[SEQUENCE_STEPS];
};

struct snapshot {
    size_t trace_length; /* when it was taken */
    UINT side;
    D3DCOLOR pixels[LARGE_SIDE][LARGE_SIDE];
};

struct sequence_result {
    char *trace; /* the calls, one on each line */
    size_t trace_length;
    struct snapshot *snapshots;
    size_t snapshot_count;
};

/* Plays it on a new device. A call that fails ends the test. */
struct sequence_result sequence_play(IDirect3D8 *d3d, const struct sequence_plan *plan);

void sequence_result_free(struct sequence_result *result);

#endif
