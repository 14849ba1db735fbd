#include "capture_file.h"

#include "files.h"
#include "report.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

bool is_capture(const void *bytes, size_t size)
{
    return size >= strlen(VS_CAPTURE_MAGIC) &&
           memcmp(bytes, VS_CAPTURE_MAGIC, strlen(VS_CAPTURE_MAGIC)) == 0;
}

static size_t read_file(void *file, void *bytes, size_t size)
{
    return fread(bytes, 1, size, file);
}

static bool succeeded(struct capture *capture, enum vs_status status, const struct vs_error *error)
{
    capture->failed = status != VS_OK;
    if (capture->failed && ferror(capture->file))
        return FAIL(capture->name, "cannot read: %s", strerror(errno));
    return !capture->failed || FAIL(capture->name, "%s", error->message);
}

bool capture_open(struct capture *capture, const char *path)
{
    struct vs_error error;
    *capture = (struct capture){.name = input_name(path), .file = input_open(path)};
    return capture->file &&
           succeeded(capture, vs_capture_open(read_file, capture->file, &capture->reader, &error),
                     &error);
}

void capture_close(struct capture *capture)
{
    vs_capture_close(capture->reader);
    input_close(capture->file);
}

bool capture_next(struct capture *capture)
{
    struct vs_error error;
    if (!succeeded(capture, vs_capture_next(capture->reader, &capture->draw, &error), &error) ||
        !capture->draw)
        return false;
    capture->draws++;
    return true;
}

bool capture_seek(struct capture *capture, uint64_t draw)
{
    while (capture_next(capture)) {
        if (capture->draws > draw)
            return true;
    }
    if (!capture->failed)
        report(capture->name, "there is no draw %" PRIu64 ": it has %" PRIu64 ", counted from 0",
               draw, capture->draws);
    return false;
}

uint64_t draw_shader_hash(const struct vs_captured_draw *draw)
{
    return vs_hash(draw->tokens, vs_program_info(draw->program)->token_count);
}

static const struct {
    const char *name;
    uint32_t shared; /* vertices before the first primitive's own */
    uint32_t each;
} primitives[] = {
    [VS_PRIMITIVE_POINT_LIST] = {"point list", 0, 1},
    [VS_PRIMITIVE_LINE_LIST] = {"line list", 0, 2},
    [VS_PRIMITIVE_LINE_STRIP] = {"line strip", 1, 1},
    [VS_PRIMITIVE_TRIANGLE_LIST] = {"triangle list", 0, 3},
    [VS_PRIMITIVE_TRIANGLE_STRIP] = {"triangle strip", 2, 1},
    [VS_PRIMITIVE_TRIANGLE_FAN] = {"triangle fan", 2, 1},
};

const char *draw_primitive_name(const struct vs_captured_draw *draw)
{
    return primitives[draw->primitive].name;
}

uint32_t draw_primitive_count(const struct vs_captured_draw *draw)
{
    uint32_t shared = primitives[draw->primitive].shared;
    return draw->count > shared ? (draw->count - shared) / primitives[draw->primitive].each : 0;
}
