#include "patch.h"

#include "check.h"

#include <windows.h>

any_function patch_function(void *slot, any_function replacement)
{
    any_function *function = slot, old = *function;
    DWORD protection;
    REQUIRE(VirtualProtect(slot, sizeof(old), PAGE_EXECUTE_READWRITE, &protection));
    *function = replacement;
    REQUIRE(VirtualProtect(slot, sizeof(old), protection, &protection));
    return old;
}
