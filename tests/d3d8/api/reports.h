/* What public reports and fixes say of Direct3D 8, each under its source: an issue, a pull request
 * or a commit of DXVK, d8vk, d3d8to9 or dxwrapper, or a test of Wine 10.0 or of d8vk-tests. */
#ifndef TESTS_REPORTS_H
#define TESTS_REPORTS_H

#include "harness/resources.h"

struct report {
    const char *source;
    void (*check)(IDirect3DDevice8 *device);
};

/* On one prepared device, which is reset after each. */
static inline void check_reports(const struct report *reports, size_t count)
{
    IDirect3DDevice8 *device = device_open();

    for (size_t i = 0; i < count; i++) {
        test_group(reports[i].source);
        reports[i].check(device);
        device_reset(device);
    }
    device_close(device);
}

#endif
