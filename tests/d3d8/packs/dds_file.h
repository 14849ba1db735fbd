/* Builds DDS files, word by word as Microsoft's reference lays them out. Portable C. */
#ifndef TESTS_DDS_FILE_H
#define TESTS_DDS_FILE_H

#include <stddef.h>
#include <stdint.h>

/* Indices of the header's words. */
enum dds_word {
    DDS_FLAGS = 2,
    DDS_HEIGHT,
    DDS_WIDTH,
    DDS_DEPTH = 6,
    DDS_LEVELS,
    DDS_FORMAT_FLAGS = 20,
    DDS_FOURCC,
    DDS_BITS,
    DDS_MASKS, /* red, green, blue, alpha */
    DDS_CAPS2 = 28,
    DDS_HEADER_WORDS = 32,
};

enum { DDS_CUBE = 0xfe00, DDS_VOLUME = 0x200000 };

struct dds_file {
    size_t size;
    uint32_t words[1 << 14];
};

/* `fourcc` is NULL for A8R8G8B8. The file lasts until the next call. */
struct dds_file *dds_start(uint32_t width, uint32_t height, uint32_t levels, const char *fourcc);

/* Appends `count` copies of the low `size` bytes. */
void dds_append(struct dds_file *file, uint64_t value, size_t size, size_t count);

#endif
