/* A frame that can be timed: a crowd, a cliff, or else a scene. One exists at a time. */
#ifndef BENCH_SUBJECT_H
#define BENCH_SUBJECT_H

#include "cliffs.h"
#include "contenders.h"
#include "crowds.h"
#include "scenes.h"

struct subject {
    enum crowd crowd;
    struct cliff cliff;
    struct scene scene;
};

/* Opens a device of its own. */
void subject_open(const struct subject *subject, create_function *create, int width, int height);

/* The subject fills the viewport. */
void subject_set_viewport(const struct subject *subject, int width, int height);

unsigned subject_draw_count(const struct subject *subject);

/* From BeginScene to EndScene. Frames with different numbers use different new shaders. */
void subject_draw(const struct subject *subject, uint32_t frame);

void subject_close(const struct subject *subject);

#endif
