/* d3d8run: starts a program with the agent in it, and takes the agent's reports until the last
 * wanted frame has come, or the program has failed. */
#include <stdlib.h>
#include <string.h>

#include "frames.h"
#include "input_file.h"
#include "output.h"
#include "program.h"

enum { POLL_MS = 50, FRAME_TIMEOUT_SECONDS = 60, EXIT_SECONDS = 5, MAX_FRAME_SIDE = 16384 };

struct run {
    const struct options *options;
    struct session *session;
    HANDLE report_event, resume_event;
    struct program program;
    uint32_t saved_count, different_count;
    LONG presented;
    ULONGLONG started_ms, presented_ms, alive_ms;
    char *failure; /* follows "the program " */
};

static void open_session(struct run *run)
{
    const struct options *options = run->options;
    const DWORD id = GetCurrentProcessId();
    uint32_t event_count = 0;
    struct input_event *events =
        options->input ? input_file_read(options->input, &event_count) : NULL;
    const size_t events_size = event_count * sizeof(*events);
    HANDLE mapping =
        CreateFileMappingA(INVALID_HANDLE_VALUE, NULL, PAGE_READWRITE, 0,
                           sizeof(struct session) + events_size, object_name(id, "session").text);
    struct session *session = mapping ? MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, 0) : NULL;

    run->report_event = CreateEventA(NULL, FALSE, FALSE, object_name(id, "report").text);
    run->resume_event = CreateEventA(NULL, FALSE, FALSE, object_name(id, "resume").text);
    if (!session || !run->report_event || !run->resume_event)
        refuse("cannot share memory with the program: %s", last_error_text());

    session->frame_ticks = (int64_t)(TICKS_PER_SECOND / options->fps + 0.5);
    session->saved_count = options->frame_count;
    memcpy(session->saved, options->frames, sizeof(session->saved));
    session->event_count = event_count;
    if (events)
        memcpy(session->events, events, events_size);
    free(events);
    run->session = session;
}

/* The program can write anywhere in the session, so nothing there is trusted. */
static char *shared_text(const wchar_t *shared)
{
    wchar_t text[REPORT_TEXT_SIZE] = L"";

    memcpy(text, shared, sizeof(text) - sizeof(*text));
    for (wchar_t *c = text; *c; c++)
        if (*c < L' ')
            *c = L' ';
    return to_utf8(text);
}

static bool fetch_frame(const struct report *report, struct picture *frame)
{
    if (report->width - 1 >= MAX_FRAME_SIDE || report->height - 1 >= MAX_FRAME_SIDE)
        return false;
    const size_t size = (size_t)report->width * report->height * 3;
    HANDLE process = OpenProcess(PROCESS_VM_READ, FALSE, report->process_id);

    *frame = (struct picture){(int)report->width, (int)report->height, allocate(size, 1)};
    const bool fetched = ReadProcessMemory(process, report->rgb, frame->rgb, size, NULL);
    CloseHandle(process);
    return fetched;
}

static void take_frame(struct run *run, const struct report *report)
{
    const uint32_t number = run->options->frames[run->saved_count];
    struct picture frame = {0};

    if (report->frame != number || !fetch_frame(report, &frame)) {
        run->failure = format_text("lost frame %u before it could be saved", number);
    } else {
        if (++run->saved_count < run->options->frame_count)
            SetEvent(run->resume_event);
        run->different_count += !frames_add(run->options, number, &frame);
    }
    free(frame.rgb);
}

static void take_report(struct run *run)
{
    const struct report report = run->session->report;

    if (report.kind == REPORT_FRAME) {
        take_frame(run, &report);
    } else if (report.kind == REPORT_WARNING) {
        char *text = shared_text(report.text);
        complain("warning at frame %ld: %s", run->session->presented + 1, text);
        free(text);
        SetEvent(run->resume_event);
    } else {
        run->failure = shared_text(report.text);
    }
}

static char *describe_exit(const struct run *run)
{
    static const struct {
        DWORD status;
        const char *cause;
    } load_failures[] = {
        {0xc0000135, "a DLL that it needs is missing"},
        {0xc0000139, "a DLL lacks a function that it needs"},
        {0xc000007b, "a DLL that it needs is damaged, or has the wrong bitness"},
        {0xc0000142, "a DLL that it needs failed to initialise"},
    };
    DWORD status = 0;

    GetExitCodeProcess(run->program.process, &status);
    for (size_t i = 0; i < ARRAYSIZE(load_failures); i++)
        if (status == load_failures[i].status)
            return format_text("ended early: %s", load_failures[i].cause);
    if (status >> 28 == 0xc)
        return format_text("crashed: exception %08lx", status);
    return format_text("ended early, with status %ld%s", (long)status,
                       run->session->has_device ? "" : ", before it had a Direct3D 8 device");
}

static char *describe_timeout(const struct run *run, ULONGLONG now_ms)
{
    const double idle_seconds = (double)(now_ms - run->presented_ms) / 1000;
    char *title = program_dialog_title(&run->program), *text;

    if (title)
        text = format_text("showed a message box or dialog: \"%s\"", title);
    else if (run->presented && idle_seconds < run->options->timeout / 2)
        text = format_text("hung, or is too slow for --timeout %g: its last frame was %.1f s ago",
                           run->options->timeout, idle_seconds);
    else
        text = format_text("hung: no frame for %.0f s%s", idle_seconds,
                           run->session->has_device ? "" : ", and no Direct3D 8 device");
    free(title);
    return text;
}

static void check_progress(struct run *run)
{
    const ULONGLONG now_ms = GetTickCount64();
    const double timeout = run->options->timeout;

    if (run->presented != run->session->presented) {
        run->presented = run->session->presented;
        run->presented_ms = run->alive_ms = now_ms;
    }
    if (!program_lost_main_thread(&run->program))
        run->alive_ms = now_ms;

    if (!program_is_running(&run->program))
        run->failure = describe_exit(run);
    else if (now_ms - run->alive_ms > EXIT_SECONDS * 1000ull)
        run->failure = format_text("crashed: its main thread has died");
    else if (timeout ? (double)(now_ms - run->started_ms) > timeout * 1000
                     : now_ms - run->presented_ms > FRAME_TIMEOUT_SECONDS * 1000ull)
        run->failure = describe_timeout(run, now_ms);
}

static enum status conclude(const struct run *run)
{
    if (run->failure) {
        /* A crash handler that exits, or shows a message box, does not hide the crash. */
        char *crash = shared_text(run->session->crash);
        complain("at frame %ld the program %s", run->session->presented + 1,
                 *crash ? crash : run->failure);
        free(crash);
        return STATUS_PROGRAM_FAILED;
    }
    if (run->different_count) {
        complain("different: %u of %u frames; see %s", run->different_count, run->saved_count,
                 run->options->out);
        return STATUS_DIFFERENT;
    }
    return STATUS_SAME;
}

int wmain(int count, wchar_t **wide_words);

int wmain(int count, wchar_t **wide_words)
{
    static struct options options;
    static char **words;
    static struct run run = {.options = &options};

    words = allocate((size_t)count + 1, sizeof(*words));
    for (int i = 1; i < count; i++)
        words[i - 1] = to_utf8(wide_words[i]);
    options_parse(words, &options);
    open_session(&run);
    frames_prepare(&options);

    program_start(&run.program, &options);
    run.started_ms = run.presented_ms = run.alive_ms = GetTickCount64();
    while (!run.failure && run.saved_count < options.frame_count) {
        if (WaitForSingleObject(run.report_event, POLL_MS) == WAIT_OBJECT_0)
            take_report(&run);
        if (!run.failure && run.saved_count < options.frame_count)
            check_progress(&run);
    }
    program_end(&run.program);
    return conclude(&run);
}
