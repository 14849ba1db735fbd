/* Each round runs in a process of its own. Mesa's null driver never frees a device's buffers, and a
 * dozen devices would use up a 32-bit address space. */
#ifndef BENCH_ROUNDS_H
#define BENCH_ROUNDS_H

#include "table.h"

/* Starts this program again for each round, with `--one-round NAME` after its own arguments.
 * Returns the lowest of each figure. */
struct figures best_of_rounds(const char *name, int rounds);

/* For that process. */
void report_round(struct figures figures);

#endif
