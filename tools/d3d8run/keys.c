#include "keys.h"

#include <ctype.h>
#include <string.h>

#define DIRECTINPUT_VERSION 0x0800
#include <dinput.h>

static const struct {
    const char *name;
    struct key key;
} named_keys[] = {
    {"MouseLeft", {VK_LBUTTON, 0}},
    {"LButton", {VK_LBUTTON, 0}},
    {"MouseRight", {VK_RBUTTON, 0}},
    {"RButton", {VK_RBUTTON, 0}},
    {"MouseMiddle", {VK_MBUTTON, 0}},
    {"MButton", {VK_MBUTTON, 0}},
    {"Space", {VK_SPACE, DIK_SPACE}},
    {"Return", {VK_RETURN, DIK_RETURN}},
    {"Enter", {VK_RETURN, DIK_RETURN}},
    {"Escape", {VK_ESCAPE, DIK_ESCAPE}},
    {"Esc", {VK_ESCAPE, DIK_ESCAPE}},
    {"Tab", {VK_TAB, DIK_TAB}},
    {"Backspace", {VK_BACK, DIK_BACK}},
    {"Up", {VK_UP, DIK_UP}},
    {"Down", {VK_DOWN, DIK_DOWN}},
    {"Left", {VK_LEFT, DIK_LEFT}},
    {"Right", {VK_RIGHT, DIK_RIGHT}},
    {"Insert", {VK_INSERT, DIK_INSERT}},
    {"Delete", {VK_DELETE, DIK_DELETE}},
    {"Home", {VK_HOME, DIK_HOME}},
    {"End", {VK_END, DIK_END}},
    {"PageUp", {VK_PRIOR, DIK_PRIOR}},
    {"PageDown", {VK_NEXT, DIK_NEXT}},
    {"Shift", {VK_LSHIFT, DIK_LSHIFT}},
    {"LeftShift", {VK_LSHIFT, DIK_LSHIFT}},
    {"RightShift", {VK_RSHIFT, DIK_RSHIFT}},
    {"Ctrl", {VK_LCONTROL, DIK_LCONTROL}},
    {"Control", {VK_LCONTROL, DIK_LCONTROL}},
    {"LeftCtrl", {VK_LCONTROL, DIK_LCONTROL}},
    {"RightCtrl", {VK_RCONTROL, DIK_RCONTROL}},
    {"Alt", {VK_LMENU, DIK_LMENU}},
    {"LeftAlt", {VK_LMENU, DIK_LMENU}},
    {"RightAlt", {VK_RMENU, DIK_RMENU}},
    {"CapsLock", {VK_CAPITAL, DIK_CAPITAL}},
    {"ScrollLock", {VK_SCROLL, DIK_SCROLL}},
    {"Pause", {VK_PAUSE, DIK_PAUSE}},
    {"PrintScreen", {VK_SNAPSHOT, DIK_SYSRQ}},
    {"Minus", {VK_OEM_MINUS, DIK_MINUS}},
    {"Equals", {VK_OEM_PLUS, DIK_EQUALS}},
    {"Comma", {VK_OEM_COMMA, DIK_COMMA}},
    {"Period", {VK_OEM_PERIOD, DIK_PERIOD}},
    {"Semicolon", {VK_OEM_1, DIK_SEMICOLON}},
    {"Slash", {VK_OEM_2, DIK_SLASH}},
    {"Grave", {VK_OEM_3, DIK_GRAVE}},
    {"LeftBracket", {VK_OEM_4, DIK_LBRACKET}},
    {"Backslash", {VK_OEM_5, DIK_BACKSLASH}},
    {"RightBracket", {VK_OEM_6, DIK_RBRACKET}},
    {"Apostrophe", {VK_OEM_7, DIK_APOSTROPHE}},
    {"NumpadPlus", {VK_ADD, DIK_ADD}},
    {"NumpadMinus", {VK_SUBTRACT, DIK_SUBTRACT}},
    {"NumpadStar", {VK_MULTIPLY, DIK_MULTIPLY}},
    {"NumpadSlash", {VK_DIVIDE, DIK_DIVIDE}},
    {"NumpadPeriod", {VK_DECIMAL, DIK_DECIMAL}},
    {"NumpadEnter", {VK_RETURN, DIK_NUMPADENTER}},
    {"Numpad0", {VK_NUMPAD0, DIK_NUMPAD0}},
    {"Numpad1", {VK_NUMPAD1, DIK_NUMPAD1}},
    {"Numpad2", {VK_NUMPAD2, DIK_NUMPAD2}},
    {"Numpad3", {VK_NUMPAD3, DIK_NUMPAD3}},
    {"Numpad4", {VK_NUMPAD4, DIK_NUMPAD4}},
    {"Numpad5", {VK_NUMPAD5, DIK_NUMPAD5}},
    {"Numpad6", {VK_NUMPAD6, DIK_NUMPAD6}},
    {"Numpad7", {VK_NUMPAD7, DIK_NUMPAD7}},
    {"Numpad8", {VK_NUMPAD8, DIK_NUMPAD8}},
    {"Numpad9", {VK_NUMPAD9, DIK_NUMPAD9}},
    {"F1", {VK_F1, DIK_F1}},
    {"F2", {VK_F2, DIK_F2}},
    {"F3", {VK_F3, DIK_F3}},
    {"F4", {VK_F4, DIK_F4}},
    {"F5", {VK_F5, DIK_F5}},
    {"F6", {VK_F6, DIK_F6}},
    {"F7", {VK_F7, DIK_F7}},
    {"F8", {VK_F8, DIK_F8}},
    {"F9", {VK_F9, DIK_F9}},
    {"F10", {VK_F10, DIK_F10}},
    {"F11", {VK_F11, DIK_F11}},
    {"F12", {VK_F12, DIK_F12}},
};

/* Scan codes run along each row of the keyboard. */
static const struct {
    const char *characters;
    uint8_t first_scan_code;
} rows[] = {{"1234567890", DIK_1}, {"QWERTYUIOP", DIK_Q}, {"ASDFGHJKL", DIK_A}, {"ZXCVBNM", DIK_Z}};

bool key_from_name(const char *name, struct key *key)
{
    for (size_t i = 0; i < ARRAYSIZE(named_keys); i++) {
        if (!_stricmp(name, named_keys[i].name)) {
            *key = named_keys[i].key;
            return true;
        }
    }
    for (size_t i = 0; i < ARRAYSIZE(rows) && strlen(name) == 1; i++) {
        const char *at = strchr(rows[i].characters, toupper((unsigned char)*name));
        if (at) {
            key->virtual_key = (uint8_t)*at;
            key->scan_code = (uint8_t)(rows[i].first_scan_code + (at - rows[i].characters));
            return true;
        }
    }
    return false;
}
