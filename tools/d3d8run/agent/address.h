/* Names a place in the program's code, for messages. */
#ifndef D3D8RUN_AGENT_ADDRESS_H
#define D3D8RUN_AGENT_ADDRESS_H

#include <wchar.h>

struct address_text {
    wchar_t text[80];
};

/* Such as "Pong.exe+0x1a2b". It does not take the loader lock. */
struct address_text describe_address(const void *address);

#endif
