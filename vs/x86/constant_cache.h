/* A function's prologue: compares the constants with the copies from the last run, and recomputes
 * the cached values that depend on those that changed. See ir/segments.h. */
#ifndef VS_X86_CONSTANT_CACHE_H
#define VS_X86_CONSTANT_CACHE_H

#include "nodes.h"

/* Emits the schedule's segments. Returns how many bytes before the call hold copies of constants.
 */
uint32_t vs_x86_emit_segments(struct x86_generator *generator);

#endif
