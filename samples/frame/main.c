#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frame.h"

static const char usage[] =
    "Options:\n"
    "  --seconds N   stop after N seconds, if Esc has not been pressed by then\n"
    "  --height N    of a frame, from 16 to 3072 pixels; it is a third wider\n"
    "  --png FILE    save the last frame\n"
    "  --fixed       draw two fixed frames, which --png saves side by side";

static const float fixed_times[] = {1, 3.5f};

struct options {
    double seconds;
    int width, height;
    const char *png;
    bool fixed;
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
    struct options options = {.seconds = INFINITY};
    for (; *words; words++) {
        if (!strcmp(*words, "--fixed"))
            options.fixed = true;
        else if (!strcmp(*words, "--png") && words[1])
            options.png = *++words;
        else if (!strcmp(*words, "--seconds") && words[1])
            options.seconds = parse_number(*++words, 0, INFINITY);
        else if (!strcmp(*words, "--height") && words[1])
            options.height = (int)parse_number(*++words, 16, 3072);
        else
            fail("'%s' is unknown, or lacks its value\n%s", *words, usage);
    }
    if (!options.height)
        options.height = options.fixed ? 180 : 600;
    options.width = options.height * 4 / 3;
    return options;
}

static void draw_frame(float seconds)
{
    CHECK(IDirect3DDevice8_BeginScene(device));
    sample.draw(seconds);
    CHECK(IDirect3DDevice8_EndScene(device));
    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
}

static struct picture read_frame(void)
{
    struct picture frame = read_back_buffer();
    if (sample.verify)
        sample.verify(&frame);
    return frame;
}

static struct picture run_fixed(int width, int height)
{
    const int count = ARRAYSIZE(fixed_times);
    struct picture strip = picture_create(count * width, height);
    for (int i = 0; i < count; i++) {
        draw_frame(fixed_times[i]);
        struct picture frame = read_frame();
        for (int y = 0; y < height; y++)
            memcpy(picture_pixel(&strip, i * width, y), picture_pixel(&frame, 0, y),
                   (size_t)width * 3);
        free(frame.rgb);
    }
    return strip;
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

static struct picture run_live(double seconds)
{
    const DWORD start = GetTickCount();
    float elapsed = 0;
    do {
        draw_frame(fixed_times[0] + elapsed);
        elapsed = (float)(GetTickCount() - start) / 1000;
    } while (elapsed < seconds && !asked_to_quit());
    return read_frame();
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
    say_which_dll();
    open_device(Direct3DCreate8(D3D_SDK_VERSION), sample.title, options.width, options.height);
    sample.create();

    struct picture picture =
        options.fixed ? run_fixed(options.width, options.height) : run_live(options.seconds);
    /* Exit kills other threads wherever they are. With a device alive, Wine's rendering thread may
     * be at work inside the driver, whose own exit handlers then run on what it left. */
    close_device();
    if (options.png)
        picture_save(&picture, options.png);
    free(picture.rgb);
    return EXIT_SUCCESS;
}
