/* The strict host, seen from a test. A rule that is broken fails the running test. After each test
 * the harness cancels any pending device loss, allows the reset, and expects no refusal. */
#ifndef TESTS_STRICT_HOST_H
#define TESTS_STRICT_HOST_H

#include "hosts/strict/control.h"

/* Skips the test on a bare host. */
const struct strict_host *strict_host(void);

/* NULL on a bare host. */
const struct strict_host *strict_host_if_any(void);

/* For a test whose bad calls may reach the host: until it ends, this rule does not fail it. */
void strict_host_excuse(enum strict_rule rule);

/* For the harness's main(). */
void strict_host_before_test(void);
void strict_host_after_test(void);

#endif
