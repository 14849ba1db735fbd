/* The colour and the alpha of a register are given out apart. That doubles the room, and lets the
 * halves of a pair share a read port. */
#include "pixel/ps_constants.h"

#include "pixel/ps_derive.h"

enum { COLOR, ALPHA, PARTS };

/* A valid shader has two phases of eight pairs at most. */
enum { MOST_USES = 2 * PS_ARITHMETIC_SLOTS * 2 * 3 };

/* Bounds the time that a hopeless shader takes. */
enum { MOST_TRIES = 500 };

/* In place of a modifier: the value is the result of the instruction numbered `constant`. */
enum { FOLDED = 0xff };

struct value {
    bool present;
    uint8_t constant, modifier;
};

/* One source that names a constant. */
struct use {
    size_t step, instruction;
    unsigned operand;
    struct value parts[PARTS];
    uint8_t place;
};

struct place {
    struct value parts[PARTS];
};

struct layout {
    bool limits_pairs;
    unsigned tries_left;
    size_t count;
    struct use uses[MOST_USES];
    struct place places[PS_CONSTANTS];
};

/* ---- Finding places ---- */

/* Hosts clamp constants to [-1, 1]. Each modifier but _x2 is defined on [0, 1] and stays inside. */
static bool list_uses(const struct ps_program *program, size_t end, struct layout *layout)
{
    *layout = (struct layout){.limits_pairs = program->minor < 4, .tries_left = MOST_TRIES};
    for (size_t i = 0; i < end; i++) {
        const struct ps_instruction *instruction = &program->instructions[i];
        if (layout->count + instruction->info->sources > MOST_USES)
            return false;
        if (ps_reads_three_values(instruction) && ps_can_fold(instruction)) {
            const struct value result = {true, (uint8_t)i, FOLDED};
            layout->uses[layout->count++] = (struct use){
                .step = i - instruction->coissued, .instruction = i, .parts = {result, result}};
            continue;
        }
        for (unsigned n = 0; n < instruction->info->sources; n++) {
            const struct ps_source *from = &instruction->sources[n];
            uint8_t lanes = ps_lanes_read(instruction, from);
            if (from->file != PS_CONSTANT)
                continue;
            if (from->modifier > PS_COMPLEMENT)
                return false;
            layout->uses[layout->count++] = (struct use){
                .step = i - instruction->coissued,
                .instruction = i,
                .operand = n,
                .parts = {{lanes & PS_RGB, from->index, from->modifier},
                          {lanes & PS_ALPHA, from->index, from->modifier}},
            };
        }
    }
    return true;
}

static bool is_empty(const struct place *place)
{
    return !place->parts[COLOR].present && !place->parts[ALPHA].present;
}

enum fit { HOLDS_ALL, HOLDS_SOME, EMPTY, SHARED, NO_FIT };

static enum fit fit_of(const struct use *use, const struct place *place)
{
    unsigned held = 0, missing = 0;

    if (is_empty(place))
        return EMPTY;
    for (unsigned part = 0; part < PARTS; part++) {
        const struct value *there = &place->parts[part], *wanted = &use->parts[part];
        bool same = there->constant == wanted->constant && there->modifier == wanted->modifier;
        if (there->present && wanted->present && !same)
            return NO_FIT;
        held += there->present && same;
        missing += wanted->present && !there->present;
    }
    return !missing ? HOLDS_ALL : held ? HOLDS_SOME : SHARED;
}

static bool has_ports(const struct layout *layout, size_t last)
{
    const struct use *use = &layout->uses[last];
    uint32_t in_instruction = 0, in_step = 0;

    for (size_t i = last + 1; i-- > 0 && layout->uses[i].step == use->step;) {
        in_step |= 1u << layout->uses[i].place;
        if (layout->uses[i].instruction == use->instruction)
            in_instruction |= 1u << layout->uses[i].place;
    }
    return __builtin_popcount(in_instruction) <= PS_CONSTANT_PORTS &&
           (!layout->limits_pairs || __builtin_popcount(in_step) <= PS_PAIR_PORTS);
}

/* Places the uses from `next` on, the likeliest place first, and backs out of a dead end. */
static bool place_uses(struct layout *layout, size_t next)
{
    static const enum fit order[] = {HOLDS_ALL, HOLDS_SOME, SHARED, EMPTY};

    if (next == layout->count)
        return true;
    struct use *use = &layout->uses[next];
    for (unsigned attempt = 0; attempt < sizeof order / sizeof *order * PS_CONSTANTS; attempt++) {
        enum fit fit = order[attempt / PS_CONSTANTS];
        use->place = (use->parts[COLOR].constant + attempt) % PS_CONSTANTS;
        struct place *place = &layout->places[use->place], before = *place;
        if (fit_of(use, place) != fit || !has_ports(layout, next))
            continue;
        if (!layout->tries_left)
            return false;
        layout->tries_left--;
        for (unsigned part = 0; part < PARTS; part++)
            if (use->parts[part].present)
                place->parts[part] = use->parts[part];
        if (place_uses(layout, next + 1))
            return true;
        *place = before;
        /* One empty register is as good as another. */
        if (fit == EMPTY)
            break;
    }
    return false;
}

bool ps_constants_fit(const struct ps_program *program, size_t end)
{
    struct layout layout;

    return list_uses(program, end, &layout) && place_uses(&layout, 0);
}

/* ---- Rewriting the sources ---- */

static void fold(const struct ps_program *program, struct ps_instruction *instruction,
                 uint8_t place, struct ps_derived_constants *derived)
{
    const struct ps_source half = {PS_CONSTANT, place, PS_SWIZZLE_NONE, PS_PLAIN};

    derived->registers |= (uint8_t)(1 << place);
    derived->folded[place] = ps_fold(instruction);
    instruction->info = ps_find_opcode(PS_ADD, program->minor);
    instruction->sources[0] = instruction->sources[1] = half;
    instruction->sources[2] = (struct ps_source){0};
}

bool ps_place_constants(struct ps_program *program, struct ps_derived_constants *derived)
{
    struct layout layout;

    if (!list_uses(program, program->count, &layout) || !place_uses(&layout, 0))
        return false;
    for (size_t i = 0; i < layout.count; i++) {
        const struct use *use = &layout.uses[i];
        struct ps_source *source = &program->instructions[use->instruction].sources[use->operand];
        if (use->parts[COLOR].modifier == FOLDED)
            fold(program, &program->instructions[use->instruction], use->place, derived);
        source->index = use->place;
        source->modifier = PS_PLAIN;
    }

    for (unsigned i = 0; i < PS_CONSTANTS; i++) {
        const struct place *place = &layout.places[i];
        const struct value *color = &place->parts[place->parts[COLOR].present ? COLOR : ALPHA];
        const struct value *alpha = &place->parts[place->parts[ALPHA].present ? ALPHA : COLOR];
        bool as_set =
            color->constant == i && alpha->constant == i && !color->modifier && !alpha->modifier;
        if (is_empty(place) || color->modifier == FOLDED || as_set)
            continue;
        derived->registers |= (uint8_t)(1 << i);
        derived->source[i] = color->constant;
        derived->modifier[i] = color->modifier;
        derived->alpha_source[i] = alpha->constant;
        derived->alpha_modifier[i] = alpha->modifier;
    }
    return true;
}
