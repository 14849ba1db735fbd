#include "picture.h"

#include "require.h"

enum { CHANNELS = 3 };

struct picture picture_create(int width, int height)
{
    return (struct picture){width, height, allocate((size_t)width * height, CHANNELS)};
}

uint8_t *picture_pixel(const struct picture *picture, int x, int y)
{
    return picture->rgb + ((size_t)y * picture->width + x) * CHANNELS;
}
