/* What a HANDLE of the shim points to. */
#ifndef TESTS_NATIVE_HANDLES_H
#define TESTS_NATIVE_HANDLES_H

#include <pthread.h>
#include <stdbool.h>

struct handle {
    enum { HANDLE_THREAD, HANDLE_MAPPING } type;

    pthread_t thread;
    bool is_joined;

    int file; /* of a mapping */
    size_t size;
};

#endif
