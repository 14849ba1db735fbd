/* The classes that one file makes objects of, and another has the methods of. */
#ifndef D3D8SW_API_CLASSES_H
#define D3D8SW_API_CLASSES_H

#include "resource/resource.h"

extern const struct resource_class surface_class, volume_class, swap_chain_class;

#endif
