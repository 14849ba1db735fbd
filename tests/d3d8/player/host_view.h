/* What the DLL asks of the host, where no pixel shows it. */
#ifndef TESTS_HOST_VIEW_H
#define TESTS_HOST_VIEW_H

#include <stdbool.h>

/* Call it before the device is made. */
void host_view_start(void);

/* Of the host's newest device, which must be alive. */
bool host_waits_for_retrace(void);
unsigned host_swap_effect(void);

/* What the newest device was made with, and how many gamma ramps it has been given. */
unsigned host_asked_rate(void);
unsigned host_gamma_ramps(void);

#endif
