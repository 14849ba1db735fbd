#include "inspect/capture.h"

#include <d3d8sw/vs_capture.h>
#include <stdio.h>
#include <string.h>

#include "base/call.h"
#include "base/files.h"
#include "base/hotkey.h"
#include "base/notice.h"
#include "base/settings.h"

enum { PATH_SIZE = SETTINGS_PATH_SIZE + 16 };

/* The lock that every call takes guards this. */
static struct {
    bool has_device;
    uint64_t frames_shown, frames_when_told;
    bool chosen_frame_is_begun, key_wants_frame;
    unsigned last_number;

    char path[PATH_SIZE];
    bool is_for_key;
    HANDLE file;
    struct vs_capture_writer *writer; /* NULL before the frame, after it, and after a failure */
    unsigned draws;
    struct file_error write_error;
} capture;

static struct hotkey key;

static uint32_t this_frame(void)
{
    return (uint32_t)(capture.frames_shown + 1);
}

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
    const char *cause = status == VS_ERROR_OUTPUT ? capture.write_error.text : error->message;

    log_alert("cannot write %s: %s", capture.path, cause);
    if (capture.is_for_key)
        notice_post("Cannot write %s: %s", file_name_of(capture.path), cause);
}

static void begin(HANDLE file)
{
    struct vs_error error;

    if (file == INVALID_HANDLE_VALUE) {
        capture.write_error = file_last_error();
        report_failure(VS_ERROR_OUTPUT, NULL);
        return;
    }
    capture.file = file;
    capture.draws = 0;
    /* Version 1 would store thousands of constants for each fixed-function draw. */
    const enum vs_status status =
        vs_capture_begin_version(2, write_bytes, NULL, this_frame(), &capture.writer, &error);
    if (status != VS_OK) {
        report_failure(status, &error);
        capture.writer = NULL;
        CloseHandle(file);
    }
}

/* If both settings want a frame, the key gets the one after. */
static bool is_capturing(void)
{
    const struct settings *settings = settings_get();

    if (capture.frames_shown + 1 == settings->capture_frame) {
        if (!capture.chosen_frame_is_begun) {
            capture.chosen_frame_is_begun = true;
            capture.is_for_key = false;
            snprintf(capture.path, PATH_SIZE, "%s", settings->capture_file);
            begin(file_create(capture.path));
        }
    } else if (capture.key_wants_frame) {
        capture.key_wants_frame = false;
        capture.is_for_key = true;
        begin(file_create_numbered(settings->capture_file, &capture.last_number, capture.path,
                                   PATH_SIZE));
    }
    return capture.writer;
}

static void finish(void)
{
    struct vs_error error;

    if (!capture.writer)
        return;
    const enum vs_status status = vs_capture_finish(capture.writer, &error);
    capture.writer = NULL;
    CloseHandle(capture.file);
    if (status != VS_OK) {
        report_failure(status, &error);
        return;
    }
    log_alert("frame %u is in %s, with %u shaded draws", this_frame(), capture.path, capture.draws);
    if (capture.is_for_key)
        notice_post("Saved %s, with %u shaded draws", file_name_of(capture.path), capture.draws);
}

static void report_if_not_reached(void)
{
    if (settings_get()->capture_frame && !capture.chosen_frame_is_begun)
        log_alert("capture_frame = %u was not reached: the game has shown %u frames",
                  settings_get()->capture_frame, (uint32_t)capture.frames_shown);
    capture.frames_when_told = capture.frames_shown;
}

void capture_expect_frames(void)
{
    capture.has_device = true;
}

/* Games try devices out before they draw, and those go unmentioned. */
void capture_stop(void)
{
    finish();
    if (capture.frames_shown != capture.frames_when_told)
        report_if_not_reached();
}

/* Many games exit without releasing their device. A thread that was ended inside a call of ours may
 * have left anything half done. */
__attribute__((destructor)) static void stop_at_exit(void)
{
    if (!capture.has_device || the_lock.owner)
        return;
    capture_stop();
    if (!capture.frames_shown)
        report_if_not_reached();
}

void capture_read_key(void)
{
    hotkey_poll(&key, settings_get()->capture_key);
}

void capture_end_frame(void)
{
    if (is_capturing())
        finish();
    capture.frames_shown++;
    if (hotkey_take_press(&key))
        capture.key_wants_frame = true;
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
        const struct cached_program *program = source->kernel->program;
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
