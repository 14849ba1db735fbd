/* A key of the keyboard that a setting names, polled once a frame. */
#ifndef D3D8SW_BASE_HOTKEY_H
#define D3D8SW_BASE_HOTKEY_H

#include <stdbool.h>
#include <stdint.h>
#include <windows.h>

/* All zeros at first. A key that is down at the first poll does not count as pressed. */
struct hotkey {
    LONG is_up, was_pressed;
};

/* Notes a press that was made while the game had the focus. A code of 0 does nothing.
 * Call it without the global lock: under Wine, asking for a key can deliver window messages. */
void hotkey_poll(struct hotkey *hotkey, uint32_t virtual_key);

/* True once for each press. */
bool hotkey_take_press(struct hotkey *hotkey);

#endif
