/* The benchmark's tables of cases. */
#ifndef BENCH_TABLE_H
#define BENCH_TABLE_H

#include <stdbool.h>
#include <stddef.h>

/* The null driver draws nothing, so a run on it follows one that checks the pictures. */
struct pass {
    bool checks, times;
    int rounds;
};

struct table {
    size_t count;
    const char *(*name)(size_t number);
    void (*run)(size_t number, struct pass pass);
    const char *heading, *legend; /* around the rows, where they are timed */
    bool suits_null_driver;
};

extern const struct table present_table, cliff_table, finished_table;

#endif
