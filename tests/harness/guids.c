/* Defines the interface identifiers that d3d8.h declares. */
#include <windows.h>

#include <initguid.h>

#include <d3d8.h>
