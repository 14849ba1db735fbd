#include "dds_file.h"

#include <stdlib.h>
#include <string.h>

struct dds_file *dds_start(uint32_t width, uint32_t height, uint32_t levels, const char *fourcc)
{
    static struct dds_file file;
    static const uint32_t argb[] = {0x41, 0, 32, 0xff0000, 0xff00, 0xff, 0xff000000};

    file.size = DDS_HEADER_WORDS * sizeof(uint32_t);
    memset(file.words, 0, file.size);
    memcpy(file.words, "DDS \x7c\0\0", 8);
    file.words[DDS_FLAGS] = levels > 1 ? 0x21007 : 0x1007;
    file.words[DDS_HEIGHT] = height;
    file.words[DDS_WIDTH] = width;
    file.words[DDS_LEVELS] = levels > 1 ? levels : 0;
    file.words[DDS_FORMAT_FLAGS - 1] = 32;
    file.words[DDS_FORMAT_FLAGS] = 4;
    if (fourcc)
        memcpy(&file.words[DDS_FOURCC], fourcc, 4);
    else
        memcpy(&file.words[DDS_FORMAT_FLAGS], argb, sizeof(argb));
    return &file;
}

void dds_append(struct dds_file *file, uint64_t value, size_t size, size_t count)
{
    if (file->size + size * count > sizeof(file->words))
        abort();
    for (; count; count--, file->size += size)
        memcpy((char *)file->words + file->size, &value, size);
}
