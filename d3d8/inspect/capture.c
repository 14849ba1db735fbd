#include "inspect/capture.h"

#include <d3d8sw/vs_capture.h>

#include "base/call.h"
#include "base/files.h"
#include "base/settings.h"

/* The lock that every call takes guards this. */
static struct {
    uint64_t frames_shown;
    bool begun;
    HANDLE file;
    struct vs_capture_writer *writer; /* NULL before the frame, after it, and after a failure */
    unsigned draws;
    struct file_error write_error;
} capture;

static bool write_bytes(void *context, const void *bytes, size_t size)
{
    (void)context;
    if (file_write(capture.file, bytes, size))
        return true;
    capture.write_error = file_last_error();
    return false;
}

static void report_failure(enum vs_status status, const struct vs_error *error)
{
    log_alert("cannot write %s: %s", settings_get()->capture_file,
              status == VS_ERROR_OUTPUT ? capture.write_error.text : error->message);
}

static bool is_capturing(void)
{
    const struct settings *settings = settings_get();
    struct vs_error error;

    if (capture.begun || capture.frames_shown + 1 != settings->capture_frame)
        return capture.writer;
    capture.begun = true;
    capture.file = file_create(settings->capture_file);
    if (capture.file == INVALID_HANDLE_VALUE) {
        capture.write_error = file_last_error();
        report_failure(VS_ERROR_OUTPUT, NULL);
        return false;
    }

    const enum vs_status status =
        vs_capture_begin(write_bytes, NULL, settings->capture_frame, &capture.writer, &error);
    if (status != VS_OK) {
        report_failure(status, &error);
        capture.writer = NULL;
        CloseHandle(capture.file);
    }
    return capture.writer;
}

void capture_stop(void)
{
    struct vs_error error;

    if (!capture.writer)
        return;
    const enum vs_status status = vs_capture_finish(capture.writer, &error);
    capture.writer = NULL;
    CloseHandle(capture.file);
    if (status == VS_OK)
        log_alert("frame %u is in %s, with %u shaded draws", settings_get()->capture_frame,
                  settings_get()->capture_file, capture.draws);
    else
        report_failure(status, &error);
}

void capture_end_frame(void)
{
    if (is_capturing())
        capture_stop();
    capture.frames_shown++;
}

void capture_draw(const struct vertex_source *source, const struct primitives *run)
{
    if (!source->kernel || !is_capturing())
        return;

    const uint64_t count = primitives_index_count(run->type, run->count);
    struct vs_error error = {.message = "it is too large"};
    uint32_t *indices = NULL;
    enum vs_status status = VS_ERROR_LIMIT;

    if (run->indices && count <= VS_MAX_CAPTURED_VERTICES &&
        (indices = malloc((size_t)count * sizeof(*indices))))
        primitives_expand(run, run->type, indices);
    if (indices || !run->indices) {
        const struct vs_batch batch = {source->streams,  source->constants, indices,
                                       run->base_vertex, (uint32_t)count,   NULL};
        const struct program *program = source->kernel->program;
        status =
            vs_capture_add(capture.writer, program->tokens, program->token_count,
                           &source->kernel->layout, &batch, (enum vs_primitive)run->type, &error);
    }
    free(indices);

    /* A file that takes no more is reported once, when it is closed. */
    if (status == VS_OK)
        capture.draws++;
    else if (status != VS_ERROR_OUTPUT)
        log_alert("the capture lacks a draw of %u primitives: %s", run->count, error.message);
}
