/* Frames of thousands of small draws, where a game pays for each call. One exists at a time, on the
 * current device. Every triangle runs clockwise, so it faces the eye. */
#ifndef BENCH_CROWDS_H
#define BENCH_CROWDS_H

enum crowd {
    CROWD_NONE,
    CROWD_OBJECTS,       /* 3,000 lit objects of 36 vertices, a matrix each, a texture every 30 */
    CROWD_STATES,        /* the same, with states set before each object and put back after it */
    CROWD_LIGHTS,        /* the same, with its own choice of eight lights for each object */
    CROWD_SHADERS,       /* the same objects, by three shaders that write different outputs */
    CROWD_QUADS_UP,      /* 5,000 DrawPrimitiveUP quads, a texture every 100 */
    CROWD_QUADS_DYNAMIC, /* 5,000 quads through one dynamic buffer, a lock for each */
};

void crowd_create(enum crowd crowd);

/* Makes it fill a viewport of this size. */
void crowd_fit(int width, int height);

unsigned crowd_draw_count(enum crowd crowd);
void crowd_draw(enum crowd crowd);
void crowd_destroy(void);

#endif
