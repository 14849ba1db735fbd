/* Pictures in memory, and as PNG files. */
#ifndef SAMPLES_PICTURE_H
#define SAMPLES_PICTURE_H

#include <stdint.h>

struct picture {
    int width, height;
    uint8_t *rgb; /* the owner frees it */
};

struct picture picture_create(int width, int height);
struct picture picture_load(const char *path);
void picture_save(const struct picture *picture, const char *path);

/* The pixel's red, green and blue. */
uint8_t *picture_pixel(const struct picture *picture, int x, int y);

#endif
