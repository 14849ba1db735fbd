/* Frames whose cost could leap when a game does something a little differently. Each draws small
 * quads that face the eye. */
#ifndef BENCH_CLIFFS_H
#define BENCH_CLIFFS_H

struct cliff_kind {
    void (*create)(unsigned amount);
    void (*draw)(unsigned amount, unsigned draws);
};

struct cliff {
    const struct cliff_kind *kind;
    unsigned amount, draws;
    int height; /* of the back buffer, or 0 for the usual small one */
};

/* The draws take turns among `amount` of these. */
extern const struct cliff_kind cliff_handles;                           /* of one shader */
extern const struct cliff_kind cliff_shaders;                           /* that all differ */
extern const struct cliff_kind cliff_declarations, cliff_pixel_shaders; /* all equal */
extern const struct cliff_kind cliff_buffers, cliff_textures;
extern const struct cliff_kind cliff_fixed_states;
extern const struct cliff_kind cliff_state_blocks;
extern const struct cliff_kind cliff_lights;   /* each set and enabled for its draw */
extern const struct cliff_kind cliff_palettes; /* for one P8 sheet of 512 x 512 */
extern const struct cliff_kind cliff_sheets;   /* with the colours of those palettes */

/* If `amount` is not 0, the shader is deleted and created anew before each draw. */
extern const struct cliff_kind cliff_recreated_shader;

/* Before each draw, 8 x 8 texels of a 1024 x 1024 texture are locked. `amount` is its format. */
extern const struct cliff_kind cliff_written_texture, cliff_read_texture;

/* After each draw, a square of side `amount` is copied from the back buffer. */
extern const struct cliff_kind cliff_read_back;

/* Call it before the device is closed. */
void cliff_release_resources(void);

#endif
