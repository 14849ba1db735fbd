/* The names of keys and mouse buttons, on a US keyboard whatever the machine has. */
#ifndef D3D8RUN_KEYS_H
#define D3D8RUN_KEYS_H

#include "protocol.h"

/* In any letter case. */
bool key_from_name(const char *name, struct key *key);

#endif
