/* Saves the program's frames, and compares them with golden pictures. */
#ifndef D3D8RUN_FRAMES_H
#define D3D8RUN_FRAMES_H

#include "options.h"

struct picture {
    int width, height;
    uint8_t *rgb;
};

/* Checks the folders, and deletes what an earlier run left of the wanted frames. */
void frames_prepare(const struct options *options);

/* Saves it, and prints one line about it. Returns false if it differs from its golden picture. */
bool frames_add(const struct options *options, uint32_t number, const struct picture *frame);

#endif
