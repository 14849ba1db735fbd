/* Changing an import table or a vtable. */
#ifndef TESTS_PATCH_H
#define TESTS_PATCH_H

/* To be cast to its real type. */
typedef void (*any_function)(void);

/* Replaces a function pointer in read-only memory, and returns the old one. */
any_function patch_function(void *slot, any_function replacement);

#endif
