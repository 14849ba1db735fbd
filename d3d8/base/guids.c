/* Defines the interface identifiers, which MinGW's 64-bit libraries lack for D3D8. */
#include <windows.h>

#include <initguid.h>

#include "base/api.h"
