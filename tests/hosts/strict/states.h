#ifndef STRICT_STATES_H
#define STRICT_STATES_H

/* See struct strict_host. */
unsigned long states_last_render_state(unsigned state);

#endif
