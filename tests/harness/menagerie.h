/* The old name of object_kinds.h. */
#include "object_kinds.h"
