/* The benchmark's tables of cases. */
#ifndef BENCH_TABLE_H
#define BENCH_TABLE_H

#include <stdbool.h>
#include <stddef.h>

/* What one round measures. Its table knows what each stands for. Lower is better. */
struct figures {
    double values[4];
};

struct table {
    size_t count;
    const char *(*name)(size_t number);

    /* Ends the program if a picture is wrong. NULL if `measure` checks them, and so needs a driver
     * that draws. */
    void (*check)(size_t number);
    struct figures (*measure)(size_t number);

    /* The rest of the case's row, from the lowest of each figure. */
    void (*print)(size_t number, struct figures best, bool on_null_driver);
    const char *heading, *legend;
};

extern const struct table present_table, cliff_table, finished_table;

#endif
