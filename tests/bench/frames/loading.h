/* What loading textures costs a game. */
#ifndef BENCH_LOADING_H
#define BENCH_LOADING_H

#include "contenders.h"

/* The MiB of address space that 100 MiB of default-pool DXT textures take. */
double measure_address_space(create_function *create);

/* The ms that a thread takes for each texture, while another presents to a monitor of 60 Hz. The
 * monitor is simulated in OpenGL, so this is for Wine's own Direct3D. */
double measure_loading_thread(create_function *create);

#endif
