/* A capture, read one draw at a time. Every function reports its own failure. */
#ifndef VSTOOL_CAPTURE_FILE_H
#define VSTOOL_CAPTURE_FILE_H

#include <d3d8sw/vs_capture.h>

#include <stdio.h>

struct capture {
    const char *name;
    FILE *file;
    struct vs_capture_reader *reader;
    const struct vs_captured_draw *draw; /* NULL before the first, and after the last */
    uint64_t draws;                      /* how many have been read */
    bool failed;
};

bool is_capture(const void *bytes, size_t size);

/* The caller closes the capture, on failure too. */
bool capture_open(struct capture *capture, const char *path);
void capture_close(struct capture *capture);

/* Returns false after the last draw, and on failure. */
bool capture_next(struct capture *capture);

bool capture_seek(struct capture *capture, uint64_t draw);

uint64_t draw_shader_hash(const struct vs_captured_draw *draw);
const char *draw_primitive_name(const struct vs_captured_draw *draw);
uint32_t draw_primitive_count(const struct vs_captured_draw *draw);

#endif
