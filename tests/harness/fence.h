/* The old names of guard_page.h. */
#include "guard_page.h"

#define fence_alloc guarded_alloc
#define fence_copy guarded_copy
#define fence_free guarded_free
