/* Memory that a game hands over without saying, or without knowing, how long it is. */
#ifndef D3D8SW_GAME_MEMORY_H
#define D3D8SW_GAME_MEMORY_H

#include "base/api.h"

bool game_memory_is_readable(const void *start, uint64_t size);

/* How many tokens can be read from here without a fault. Stops counting past any that the
 * decoders accept. */
size_t game_memory_tokens(const DWORD *start);

/* Answers a call that returns stored tokens: their size if `data` is NULL, else the tokens. */
HRESULT game_memory_return_tokens(const uint32_t *tokens, size_t count, void *data, DWORD *size);

/* A copy for free(), or NULL if memory ran out. */
uint32_t *game_memory_copy_tokens(const DWORD *start, size_t count);

#endif
