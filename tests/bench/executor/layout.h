#ifndef WORKLOAD_LAYOUT_H
#define WORKLOAD_LAYOUT_H

#include "workload.h"

#include <d3d8sw/vs_run.h>

/* The workload's inputs, and the lanes that its program writes, packed. */
enum vs_status workload_layout(const struct workload *workload, const struct vs_program *program,
                               struct vs_layout *layout);

#endif
