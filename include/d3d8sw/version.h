/* The version of d3d8sw that these headers belong to. The build reads it from here. */
#ifndef D3D8SW_VERSION_H
#define D3D8SW_VERSION_H

#define D3D8SW_VERSION_MAJOR 0
#define D3D8SW_VERSION_MINOR 2
#define D3D8SW_VERSION_PATCH 0

#define D3D8SW_QUOTE_VERSION_(major, minor, patch) #major "." #minor "." #patch
#define D3D8SW_QUOTE_VERSION(major, minor, patch) D3D8SW_QUOTE_VERSION_(major, minor, patch)

/* "MAJOR.MINOR.PATCH" */
#define D3D8SW_VERSION_STRING                                                                      \
    D3D8SW_QUOTE_VERSION(D3D8SW_VERSION_MAJOR, D3D8SW_VERSION_MINOR, D3D8SW_VERSION_PATCH)

#endif
