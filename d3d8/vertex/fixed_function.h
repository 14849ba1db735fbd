/* A device's fixed function on the executor: its programs by key, and their constants. All zeros
 * is one that has not been used. */
#ifndef D3D8SW_VERTEX_FIXED_FUNCTION_H
#define D3D8SW_VERTEX_FIXED_FUNCTION_H

#include "base/map.h"
#include "state/state.h"
#include "vertex/format.h"
#include "vertex/program.h"

struct fixed_program {
    struct fixed_key key;
    struct program program;
};

/* What a key is built from, beside the state. */
struct fixed_request {
    const struct vertex_format *format;
    uint32_t wanted; /* bit n: enum vs_output n */
    enum fixed_mode mode;
};

struct fixed_function {
    bool is_used; /* until then, changes of state need not be passed on */
    bool lights_are_listed;
    struct fixed_state view;
    const struct fixed_light *lights[FIXED_MAX_LIGHTS];

    struct fixed_program *current; /* or NULL */
    bool key_is_current;
    uint64_t current_inputs;
    uint32_t current_wanted;
    enum fixed_mode current_mode;

    struct map programs; /* by a hash of the key */
    uint32_t seed;       /* for eviction */
    struct fixed_constants constants;
};

/* Call it for each change of state, once it is used. */
void fixed_function_invalidate(struct fixed_function *fixed, struct state_name changed);

/* Makes `view` and `current` those of the state, and loads the constants. */
HRESULT fixed_function_prepare(struct fixed_function *fixed, const struct state *state,
                               const struct fixed_request *request);

void fixed_function_clear(struct fixed_function *fixed);

#endif
