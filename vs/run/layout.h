/* The rules of a layout, and the values that registers start with. */
#ifndef VS_LAYOUT_H
#define VS_LAYOUT_H

#include <d3d8sw/vs_run.h>

/* (0, 0, 0, 1): what an input holds in the lanes that nothing feeds. */
extern const union vs_vector vs_input_default;

/* What an output holds in the lanes that the program never writes. */
union vs_vector vs_output_default(enum vs_profile profile, uint32_t output);

/* Of a set of inputs, a bit for each v#, those that the stream feeds. */
uint32_t vs_layout_inputs_of(const struct vs_layout *layout, uint32_t inputs, uint32_t stream);

/* The byte offset in a vertex at which the last of these inputs ends. */
uint32_t vs_layout_extent(const struct vs_layout *layout, uint32_t inputs);

enum vs_status vs_layout_check(const struct vs_layout *layout, struct vs_error *error);

#endif
