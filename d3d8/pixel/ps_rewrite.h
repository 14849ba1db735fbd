#ifndef D3D8SW_PS_REWRITE_H
#define D3D8SW_PS_REWRITE_H

#include "pixel/ps_program.h"

/* Makes a valid program one that D3D9 accepts, and returns NULL. Where that cannot be done, returns
 * a rule that it breaks. The program gives the same result either way. */
const char *ps_rewrite(struct ps_program *program, struct ps_derived_constants *derived);

#endif
