/* Runs a test's code inside the host's Present, where a real one would wait for the monitor. */
#ifndef TESTS_HOST_PRESENT_H
#define TESTS_HOST_PRESENT_H

/* For the next Present of a device that is made after the first call. NULL runs nothing. */
void host_present_calls(void (*function)(void));

#endif
