#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frame.h"

static const char usage[] =
    "Options:\n"
    "  --seconds N   stop after N seconds, if Esc has not been pressed by then\n"
    "  --height N    of a frame, from 16 to 3072 pixels; it is a third wider";

/* The time that the first frame shows. */
static const float start_seconds = 1;

struct options {
    double seconds;
    int height;
};

static double parse_number(const char *text, double least, double most)
{
    char *end;
    double number = strtod(text, &end);
    if (end == text || *end || !(number >= least && number <= most))
        fail("'%s' is not a number from %g to %g\n%s", text, least, most, usage);
    return number;
}

static struct options parse_options(char **words)
{
    struct options options = {.seconds = INFINITY, .height = 600};
    for (; *words; words++) {
        if (!strcmp(*words, "--seconds") && words[1])
            options.seconds = parse_number(*++words, 0, INFINITY);
        else if (!strcmp(*words, "--height") && words[1])
            options.height = (int)parse_number(*++words, 16, 3072);
        else
            fail("'%s' is unknown, or lacks its value\n%s", *words, usage);
    }
    return options;
}

static void verify_frame(void)
{
    const struct picture frame = read_back_buffer();
    sample.verify(&frame);
    free(frame.rgb);
}

static void draw_frame(float seconds, bool is_first)
{
    CHECK(IDirect3DDevice8_BeginScene(device));
    sample.draw(seconds);
    CHECK(IDirect3DDevice8_EndScene(device));
    if (is_first && sample.verify)
        verify_frame();
    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
}

static bool asked_to_quit(void)
{
    MSG message;
    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE)) {
        if (message.message == WM_QUIT)
            return true;
        DispatchMessageA(&message);
    }
    return false;
}

static void run(double seconds)
{
    const DWORD start = GetTickCount();
    draw_frame(start_seconds, true);
    while (!asked_to_quit()) {
        const float elapsed = (float)(GetTickCount() - start) / 1000;
        if (elapsed >= seconds)
            break;
        draw_frame(start_seconds + elapsed, false);
    }
}

static void say_which_dll(void)
{
    HMODULE module = GetModuleHandleA("d3d8.dll");
    char path[1024] = "";
    GetModuleFileNameA(module, path, sizeof(path) - 1);
    printf("Direct3D 8 is %s\n", is_wine_builtin(module) ? "Wine's builtin d3d8" : path);
}

int main(int argc, char **argv)
{
    const struct options options = parse_options(argv + (argc > 0));
    /* d3d8run ends the program without its exit handlers. */
    setvbuf(stdout, NULL, _IONBF, 0);
    say_which_dll();
    open_device(Direct3DCreate8(D3D_SDK_VERSION), sample.title, options.height * 4 / 3,
                options.height);
    sample.create();
    run(options.seconds);
    /* Exit kills other threads wherever they are. With a device alive, Wine's rendering thread may
     * be at work inside the driver, whose own exit handlers then run on what it left. */
    close_device();
    return EXIT_SUCCESS;
}
