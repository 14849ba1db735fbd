#ifndef VS_PROGRAM_ERROR_H
#define VS_PROGRAM_ERROR_H

#include <d3d8sw/vs.h>

#ifdef __MINGW32__
#define VS_PRINTF(string, first) __attribute__((format(gnu_printf, string, first)))
#else
#define VS_PRINTF(string, first) __attribute__((format(printf, string, first)))
#endif

#define VS_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Returns from the calling function if the step fails. */
#define VS_TRY(step)                                                                               \
    do {                                                                                           \
        enum vs_status step_status = (step);                                                       \
        if (step_status != VS_OK)                                                                  \
            return step_status;                                                                    \
    } while (0)

/* Accepts NULL. */
void vs_error_set(struct vs_error *error, size_t token, const char *format, ...) VS_PRINTF(3, 4);

/* Fills in the error and yields the status. A macro, so that analysers see which status it is. */
#define VS_FAIL(error, status, token, ...) (vs_error_set(error, token, __VA_ARGS__), (status))

/* Puts the token's index, and its value if it lies inside the input, before the message. */
void vs_error_name_token(struct vs_error *error, const uint32_t *tokens, size_t readable);

#endif
