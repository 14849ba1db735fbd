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

IDirect3DDevice8 *device;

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

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_CLOSE || (message == WM_KEYDOWN && wparam == VK_ESCAPE)) {
        PostQuitMessage(0);
        return 0;
    }
    return DefWindowProcA(window, message, wparam, lparam);
}

static HWND create_window(int width, int height)
{
    const DWORD style = WS_CAPTION | WS_SYSMENU | WS_MINIMIZEBOX | WS_VISIBLE;
    const WNDCLASSA class = {.lpfnWndProc = on_message,
                             .hCursor = LoadCursor(NULL, IDC_ARROW),
                             .lpszClassName = "sample"};
    RECT outline = {0, 0, width, height};
    AdjustWindowRect(&outline, style, FALSE);
    RegisterClassA(&class);
    HWND window = CreateWindowA(class.lpszClassName, sample.title, style, CW_USEDEFAULT,
                                CW_USEDEFAULT, outline.right - outline.left,
                                outline.bottom - outline.top, NULL, NULL, NULL, NULL);
    if (!window)
        fail("cannot open a window: error %lu", GetLastError());
    return window;
}

static void create_device(int width, int height)
{
    IDirect3D8 *d3d = Direct3DCreate8(D3D_SDK_VERSION);
    if (!d3d)
        fail("Direct3DCreate8 failed");

    D3DPRESENT_PARAMETERS parameters = {
        .BackBufferWidth = width,
        .BackBufferHeight = height,
        .BackBufferFormat = D3DFMT_X8R8G8B8,
        .SwapEffect = D3DSWAPEFFECT_COPY,
        .Windowed = TRUE,
        .EnableAutoDepthStencil = TRUE,
        .AutoDepthStencilFormat = D3DFMT_D24X8,
    };
    CHECK(IDirect3D8_CreateDevice(
        d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, create_window(width, height),
        D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &parameters, &device));
    IDirect3D8_Release(d3d);
}

static void draw_frame(float seconds)
{
    CHECK(IDirect3DDevice8_BeginScene(device));
    sample.draw(seconds);
    CHECK(IDirect3DDevice8_EndScene(device));
    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
}

static struct picture read_frame(int width, int height)
{
    IDirect3DSurface8 *back_buffer, *copy;
    D3DLOCKED_RECT locked;
    CHECK(IDirect3DDevice8_GetBackBuffer(device, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer));
    CHECK(IDirect3DDevice8_CreateImageSurface(device, width, height, D3DFMT_X8R8G8B8, &copy));
    CHECK(IDirect3DDevice8_CopyRects(device, back_buffer, NULL, 0, copy, NULL));
    CHECK(IDirect3DSurface8_LockRect(copy, &locked, NULL, D3DLOCK_READONLY));

    struct picture frame = picture_create(width, height);
    for (int y = 0; y < height; y++) {
        const RGBQUAD *row = (RGBQUAD *)((BYTE *)locked.pBits + (size_t)y * locked.Pitch);
        for (int x = 0; x < width; x++) {
            const uint8_t rgb[] = {row[x].rgbRed, row[x].rgbGreen, row[x].rgbBlue};
            memcpy(picture_pixel(&frame, x, y), rgb, sizeof(rgb));
        }
    }
    CHECK(IDirect3DSurface8_UnlockRect(copy));
    IDirect3DSurface8_Release(copy);
    IDirect3DSurface8_Release(back_buffer);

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
        struct picture frame = read_frame(width, height);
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

static struct picture run_live(const struct options *options)
{
    const DWORD start = GetTickCount();
    float elapsed = 0;
    do {
        draw_frame(fixed_times[0] + elapsed);
        elapsed = (float)(GetTickCount() - start) / 1000;
    } while (elapsed < options->seconds && !asked_to_quit());
    return read_frame(options->width, options->height);
}

static void say_which_dll(void)
{
    HMODULE module = GetModuleHandleA("d3d8.dll");
    char path[1024] = "";
    GetModuleFileNameA(module, path, sizeof(path) - 1);
    /* Wine marks its own DLLs, and may give one the path of the file that it stands in for. */
    const char *mark = (const char *)module + sizeof(IMAGE_DOS_HEADER);
    printf("Direct3D 8 is %s\n", strcmp(mark, "Wine builtin DLL") ? path : "Wine's builtin d3d8");
}

int main(int argc, char **argv)
{
    const struct options options = parse_options(argv + (argc > 0));
    say_which_dll();
    create_device(options.width, options.height);
    sample.create();

    struct picture picture =
        options.fixed ? run_fixed(options.width, options.height) : run_live(&options);
    if (options.png)
        picture_save(&picture, options.png);
    free(picture.rgb);
    return EXIT_SUCCESS;
}
