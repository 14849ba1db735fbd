/* Prints, before each frame, what every way of reading input has to say. */
#define DIRECTINPUT_VERSION 0x0800
#include <dinput.h>
#include <stdio.h>

#include "subject.h"

enum { FRAMES = 6 };

void record_message(UINT message, WPARAM wparam, LPARAM lparam)
{
    if ((message >= WM_KEYFIRST && message <= WM_KEYLAST) ||
        (message >= WM_MOUSEFIRST && message <= WM_MOUSELAST))
        printf("  message %x %x %x\n", message, (unsigned)wparam, (unsigned)lparam);
}

static IDirectInputDevice8A *open_input(IDirectInput8A *input, const GUID *guid,
                                        const DIDATAFORMAT *format)
{
    const DIPROPDWORD size = {{sizeof(size), sizeof(size.diph), 0, DIPH_DEVICE}, 8};
    IDirectInputDevice8A *device;

    EXPECT(IDirectInput8_CreateDevice(input, guid, &device, NULL), DI_OK);
    EXPECT(IDirectInputDevice8_SetDataFormat(device, format), DI_OK);
    EXPECT(
        IDirectInputDevice8_SetCooperativeLevel(device, window, DISCL_EXCLUSIVE | DISCL_FOREGROUND),
        DI_OK);
    EXPECT(IDirectInputDevice8_SetProperty(device, DIPROP_BUFFERSIZE, &size.diph), DI_OK);
    EXPECT(IDirectInputDevice8_Poll(device), DIERR_NOTACQUIRED);
    EXPECT(IDirectInputDevice8_Acquire(device), DI_OK);
    return device;
}

static void print_buffered(const char *name, IDirectInputDevice8A *device, DWORD size)
{
    for (;;) {
        DIDEVICEOBJECTDATA data;
        DWORD count = 1;
        EXPECT(IDirectInputDevice8_GetDeviceData(device, size, &data, &count, 0), DI_OK);
        if (!count)
            return;
        printf("  %s %lx %ld\n", name, data.dwOfs, (long)data.dwData);
        EXPECT(data.dwTimeStamp, GetTickCount());
    }
}

static void print_state(IDirectInputDevice8A *keyboard, IDirectInputDevice8A *mouse)
{
    BYTE keys[256], scan_codes[256];
    DIMOUSESTATE2 state;
    POINT pointer;

    GetKeyboardState(keys);
    GetCursorPos(&pointer);
    ScreenToClient(window, &pointer);
    EXPECT(IDirectInputDevice8_GetDeviceState(keyboard, sizeof(scan_codes), scan_codes), DI_OK);
    EXPECT(IDirectInputDevice8_GetDeviceState(mouse, sizeof(state), &state), DI_OK);
    EXPECT(GetAsyncKeyState(VK_SPACE) < 0, scan_codes[DIK_SPACE] >> 7);
    EXPECT(GetKeyState(VK_SPACE) < 0, scan_codes[DIK_SPACE] >> 7);
    EXPECT(keys[VK_SPACE] >> 7, scan_codes[DIK_SPACE] >> 7);
    EXPECT(GetAsyncKeyState(VK_RBUTTON) < 0, state.rgbButtons[1] >> 7);
    printf("  space %d, right button %d, at %ld %ld, moved %ld %ld %ld\n", keys[VK_SPACE] >> 7,
           state.rgbButtons[1] >> 7, pointer.x, pointer.y, state.lX, state.lY, state.lZ);
}

/* The keyboard is DirectInput 8's, by way of COM, and the mouse DirectInput 7's. */
void check_input(void)
{
    HRESULT(WINAPI * create_7)
    (HINSTANCE, DWORD, void *, IUnknown *) = look_up("dinput", "DirectInputCreateA");
    IDirectInput8A *input_8, *input_7;
    MSG message;

    present();
    CoInitialize(NULL);
    EXPECT(CoCreateInstance(&CLSID_DirectInput8, NULL, CLSCTX_INPROC_SERVER, &IID_IDirectInput8A,
                            (void **)&input_8),
           S_OK);
    EXPECT(IDirectInput8_Initialize(input_8, GetModuleHandleA(NULL), DIRECTINPUT_VERSION), DI_OK);
    EXPECT(create_7(GetModuleHandleA(NULL), 0x0700, &input_7, NULL), DI_OK);
    IDirectInputDevice8A *keyboard = open_input(input_8, &GUID_SysKeyboard, &c_dfDIKeyboard);
    IDirectInputDevice8A *mouse = open_input(input_7, &GUID_SysMouse, &c_dfDIMouse2);

    /* Input that is not the script's must not arrive. */
    keybd_event(VK_SPACE, DIK_SPACE, 0, 0);
    keybd_event(VK_SPACE, DIK_SPACE, KEYEVENTF_KEYUP, 0);

    for (int frame = 2; frame <= FRAMES; frame++) {
        printf("before frame %d\n", frame);
        while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE)) {
            TranslateMessage(&message);
            DispatchMessageA(&message);
        }
        print_buffered("key", keyboard, sizeof(DIDEVICEOBJECTDATA));
        print_buffered("mouse", mouse, sizeof(DIDEVICEOBJECTDATA_DX3));
        print_state(keyboard, mouse);
        present();
    }
}
