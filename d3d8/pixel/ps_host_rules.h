/* What Windows' D3D9 refuses in the arithmetic of a shader that ps_validate() accepts. */
#ifndef D3D8SW_PS_HOST_RULES_H
#define D3D8SW_PS_HOST_RULES_H

#include "pixel/ps_program.h"

struct ps_faults {
    unsigned count;
    unsigned of_constants; /* how many of them another choice of constant registers can fix */
    const char *rule;      /* one that is broken, or NULL */
};

/* Those of the step that starts at `first`. */
struct ps_faults ps_step_faults(const struct ps_program *program, size_t first);

/* NULL, or the limit on slots or instructions that the program is past. */
const char *ps_size_fault(const struct ps_program *program);

/* NULL, or any rule that the program breaks. */
const char *ps_host_fault(const struct ps_program *program);

/* Whether D3D9 lets the instruction be half of a pair. */
bool ps_can_pair(const struct ps_instruction *instruction);

#endif
