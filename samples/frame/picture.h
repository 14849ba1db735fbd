/* Pictures in memory. */
#ifndef SAMPLES_PICTURE_H
#define SAMPLES_PICTURE_H

#include <stdint.h>

struct picture {
    int width, height;
    uint8_t *rgb; /* the owner frees it */
};

struct picture picture_create(int width, int height);

/* The pixel's red, green and blue. */
uint8_t *picture_pixel(const struct picture *picture, int x, int y);

#endif
