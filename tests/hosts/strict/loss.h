/* When devices are lost. A device is lost if there has been a loss since its creation or Reset. */
#ifndef STRICT_LOSS_H
#define STRICT_LOSS_H

#include <stdbool.h>

/* Counts a call that is about to run, and loses the devices if it is its turn. */
void loss_note_call(void);
bool loss_allows_reset(void);

/* See struct strict_host. */
void loss_now(void);
void loss_at(unsigned call);
void loss_allow_reset(void);
unsigned loss_count(void);
unsigned loss_calls(void);

#endif
