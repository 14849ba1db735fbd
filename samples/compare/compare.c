/* compare GOLDEN.png ACTUAL.png DIFFERENCE.png LEVELS PER-MILLE
 *
 * Fails if more than PER-MILLE thousandths of the pixels are off by more than LEVELS in a channel.
 * DIFFERENCE.png then shows those pixels in red, on a dim copy of the golden picture. */
#include <stdio.h>
#include <stdlib.h>

#include "../frame/picture.h"
#include "../frame/require.h"

static int distance(const uint8_t *a, const uint8_t *b)
{
    int most = 0;
    for (int i = 0; i < 3; i++)
        if (abs(a[i] - b[i]) > most)
            most = abs(a[i] - b[i]);
    return most;
}

/* Turns `golden` into the difference picture, and returns how many pixels are off. */
static int mark_differences(struct picture *golden, const struct picture *actual, int levels)
{
    int count = 0;
    for (int y = 0; y < golden->height; y++) {
        for (int x = 0; x < golden->width; x++) {
            uint8_t *rgb = picture_pixel(golden, x, y);
            int off = distance(rgb, picture_pixel(actual, x, y)) > levels;
            uint8_t grey = (uint8_t)((rgb[0] + rgb[1] + rgb[2]) / 8);
            rgb[0] = off ? 255 : grey;
            rgb[1] = rgb[2] = off ? 0 : grey;
            count += off;
        }
    }
    return count;
}

int main(int argc, char **argv)
{
    if (argc != 6)
        fail("usage: compare GOLDEN.png ACTUAL.png DIFFERENCE.png LEVELS PER-MILLE");
    struct picture golden = picture_load(argv[1]);
    struct picture actual = picture_load(argv[2]);
    if (golden.width != actual.width || golden.height != actual.height)
        fail("%s is %dx%d, not %dx%d", argv[2], actual.width, actual.height, golden.width,
             golden.height);

    const int levels = atoi(argv[4]);
    const int allowed = golden.width * golden.height * atoi(argv[5]) / 1000;
    const int count = mark_differences(&golden, &actual, levels);
    printf("%s: %d pixels are off by more than %d (%d may be)\n", argv[2], count, levels, allowed);
    if (count > allowed)
        picture_save(&golden, argv[3]);
    return count > allowed ? EXIT_FAILURE : EXIT_SUCCESS;
}
