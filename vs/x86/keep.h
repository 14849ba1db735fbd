/* The code that brings kept values up to date, at the start of a function. */
#ifndef VS_X86_KEEP_H
#define VS_X86_KEEP_H

#include "nodes.h"

/* Emits the schedule's segments. Returns how many bytes before the call hold copies of constants.
 */
uint32_t x86_emit_segments(struct x86_generator *generator);

#endif
