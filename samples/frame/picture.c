#include "picture.h"

#include <stb_image.h>
#include <stb_image_write.h>

#include "require.h"

enum { CHANNELS = 3 };

struct picture picture_create(int width, int height)
{
    return (struct picture){width, height, allocate((size_t)width * height, CHANNELS)};
}

struct picture picture_load(const char *path)
{
    struct picture picture;
    picture.rgb = stbi_load(path, &picture.width, &picture.height, NULL, CHANNELS);
    if (!picture.rgb)
        fail("cannot read %s: %s", path, stbi_failure_reason());
    return picture;
}

void picture_save(const struct picture *picture, const char *path)
{
    stbi_write_png_compression_level = 64;
    if (!stbi_write_png(path, picture->width, picture->height, CHANNELS, picture->rgb, 0))
        fail("cannot write %s", path);
}

uint8_t *picture_pixel(const struct picture *picture, int x, int y)
{
    return picture->rgb + ((size_t)y * picture->width + x) * CHANNELS;
}
