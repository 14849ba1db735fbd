/* How a test steers the strict host. tests/harness/strict_host.h finds it. */
#ifndef STRICT_CONTROL_H
#define STRICT_CONTROL_H

enum strict_rule {
    RULE_NONE,
#define RULE(name, text, source) RULE_##name,
#include "rules.h"
#undef RULE
    RULE_COUNT,
    RULE_ANY = RULE_COUNT,
};

struct strict_host {
    /* Loses every device that exists. Each stays D3DERR_DEVICELOST until allow_reset(), and is then
     * D3DERR_DEVICENOTRESET until its Reset. */
    void (*lose_now)(void);
    /* The same, just before the Nth call from now: 1 is the next, and 0 cancels. */
    void (*lose_at)(unsigned call);
    void (*allow_reset)(void);
    unsigned (*losses)(void);

    /* So far, on any thread. Reference counts, descriptions and private data are not counted. */
    unsigned (*calls)(void);

    /* Of the rules that were broken and not expected. The last is RULE_NONE before the first. */
    unsigned (*broken_count)(void);
    enum strict_rule (*last_broken)(void);
    /* The listener hears of each, on the thread that broke it. */
    void (*listen)(void (*listener)(const char *message));

    /* Until end_expecting(), calls that break this rule are still refused, but fail no test. */
    void (*expect)(enum strict_rule rule);
    /* Returns how many such calls there were. */
    unsigned (*end_expecting)(void);

    /* The last value that any device was given for a D3DRS_* number, or 0. */
    unsigned long (*last_render_state)(unsigned state);
};

#define STRICT_HOST_EXPORT "strict_host_control"
typedef const struct strict_host *strict_host_function(void);

/* Set by scripts/run-exe: the d3d9 to wrap, and the file that lists the broken rules. */
#define STRICT_HOST_WRAPS "STRICT_HOST_WRAPS"
#define STRICT_HOST_REPORT "STRICT_HOST_REPORT"

#endif
