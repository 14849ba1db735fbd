/* The log, and messages on standard error. */
#ifndef D3D8SW_LOG_H
#define D3D8SW_LOG_H

#include <stdbool.h>
#include <windows.h>

/* Cold, so that the compiler moves the paths that log out of the way of those that do not. */
#define PRINTF_LIKE(index) __attribute__((format(gnu_printf, index, (index) + 1), cold, noinline))

extern bool log_is_on, log_traces_calls;

/* Turns the log on: in this file or, if the path is empty, on standard error. Call it once. */
void log_open(const char *path, bool traces_calls);

/* A line for the log, where there is one. */
void log_info(const char *format, ...) PRINTF_LIKE(1);

/* A line that the player must see: it goes to standard error whatever the settings say. */
void log_alert(const char *format, ...) PRINTF_LIKE(1);

void log_call(const char *function, const char *format, ...) PRINTF_LIKE(2);

/* Logs each distinct refusal once. */
void log_refusal(const char *function, HRESULT result, const char *format, ...) PRINTF_LIKE(3);

/* For what a game asks and we accept, but do not carry out. Logs each distinct line once. */
void log_ignored(const char *format, ...) PRINTF_LIKE(1);

#define IGNORED(...) (log_is_on ? log_ignored(__VA_ARGS__) : (void)0)
#define TRACE(...) (log_traces_calls ? log_call(__func__, __VA_ARGS__) : (void)0)

/* `return REFUSE(D3DERR_NOTFOUND, "why")`. The result is evaluated twice. */
#define REFUSE(result, ...) (log_refusal(__func__, result, __VA_ARGS__), (HRESULT)(result))

#endif
