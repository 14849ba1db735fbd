/* D3D8 accepted what Windows' D3D9 does not, above all a modifier on a constant (-c0, 1-c0). We
 * search, step by step, for edits that fix every such fault. What the edits leave of the
 * constants' faults is fixed by giving the constants new registers.
 *
 * Edits come first, since they are exact for any constant. But they compete for the few free slots
 * and registers, so the search backs out of one that leaves a later step with no fix. */
#include "pixel/ps_rewrite.h"

#include "pixel/ps_constants.h"
#include "pixel/ps_edits.h"
#include "pixel/ps_host_rules.h"

/* Bounds the time that a hopeless shader takes. */
enum { MOST_EDITS = 500 };

struct search {
    unsigned edits_left;
    struct ps_program *result;
    struct ps_derived_constants *derived;
};

/* Those of the step at `first`, and of the instructions that an edit has made of it. */
static unsigned count_faults(const struct ps_program *program, size_t first, size_t end)
{
    unsigned count = 0;

    for (; first < end; first = ps_step_end(program, first))
        count += ps_step_faults(program, first).count;
    return count;
}

/* Copies a source to the free register that leaves the fewest faults, if fewer than `limit`. */
static bool copy_source(const struct ps_program *program, size_t at, unsigned operand,
                        bool modifies, unsigned limit, struct ps_program *best)
{
    /* Before ps.1.4, arithmetic can use the t registers as it does r0 and r1. */
    const unsigned temporaries = ps_register_count(program, PS_TEMPORARY);
    const unsigned textures = program->minor < 4 ? ps_register_count(program, PS_TEXTURE) : 0;
    const size_t first = at - program->instructions[at].coissued;
    bool found = false;

    for (unsigned n = 0; n < temporaries + textures; n++) {
        struct ps_copy copy = {PS_TEMPORARY, (uint8_t)n, modifies};
        if (n >= temporaries)
            copy = (struct ps_copy){PS_TEXTURE, (uint8_t)(n - temporaries), modifies};
        struct ps_program edited = *program;
        if (!ps_copy_source(&edited, at, operand, copy) || ps_size_fault(&edited))
            continue;
        unsigned faults = count_faults(&edited, first, ps_step_end(program, first) + 1);
        if (faults < limit) {
            *best = edited;
            limit = faults;
            found = true;
        }
    }
    return found;
}

/* ---- The search ---- */

enum edit { REMOVE_MODIFIER, SPLIT_PAIR, COPY, COPY_MODIFIED, EDIT_COUNT };

/* Succeeds if the edit leaves the step with fewer faults. */
static bool improve(const struct ps_program *program, size_t at, unsigned operand, enum edit edit,
                    struct ps_program *edited)
{
    const struct ps_instruction *instruction = &program->instructions[at];
    const size_t first = at - instruction->coissued, end = ps_step_end(program, first);
    const unsigned faults = ps_step_faults(program, first).count;

    if (edit == COPY || edit == COPY_MODIFIED)
        return copy_source(program, at, operand, edit == COPY_MODIFIED, faults, edited);
    *edited = *program;
    if (edit == REMOVE_MODIFIER)
        return ps_remove_modifier(edited, at, operand) && count_faults(edited, first, end) < faults;
    /* Only a pair that D3D9 forbids is split. */
    return end - first == 2 && operand == 0 && !ps_can_pair(instruction) &&
           ps_split_pair(edited, first) && !ps_size_fault(edited);
}

static bool legalize_from(struct search *search, const struct ps_program *program, size_t first);

static bool legalize_by_an_edit(struct search *search, const struct ps_program *program,
                                size_t first)
{
    struct ps_program edited;

    for (enum edit edit = 0; edit < EDIT_COUNT; edit++) {
        for (size_t at = first; at < ps_step_end(program, first); at++) {
            for (unsigned n = 0; n < program->instructions[at].info->sources; n++) {
                if (!search->edits_left || !improve(program, at, n, edit, &edited))
                    continue;
                search->edits_left--;
                if (legalize_from(search, &edited, first))
                    return true;
            }
        }
    }
    return false;
}

/* The steps before `first` have no faults but those of constants. */
static bool legalize_from(struct search *search, const struct ps_program *program, size_t first)
{
    for (; first < program->count; first = ps_step_end(program, first)) {
        struct ps_faults faults = ps_step_faults(program, first);
        if (!faults.count)
            continue;
        if (legalize_by_an_edit(search, program, first))
            return true;
        if (faults.count > faults.of_constants ||
            !ps_constants_fit(program, ps_step_end(program, first)))
            return false;
    }
    *search->result = *program;
    return !ps_host_fault(program) || ps_place_constants(search->result, search->derived);
}

static bool legalize(struct ps_program *program, uint32_t minor,
                     struct ps_derived_constants *derived)
{
    struct ps_program start = *program, result;

    start.minor = minor;
    if (ps_size_fault(&start) ||
        !legalize_from(&(struct search){MOST_EDITS, &result, derived}, &start, 0))
        return false;
    *program = result;
    return true;
}

/* ---- Pairs ---- */

/* In a pair, both halves read before either writes. Wine and DXVK run them in turn, which comes to
 * the same as long as the second does not read the first's result. */
static void order_pairs(struct ps_program *program)
{
    for (size_t i = 1; i < program->count; i++) {
        const struct ps_instruction *pair = &program->instructions[i - 1];
        if (pair[1].coissued && ps_depends(&pair[1], &pair[0]) && !ps_depends(&pair[0], &pair[1]))
            ps_swap_pair(program, i - 1);
    }
}

/* Where no order will do, the second half reads a copy, if there is room for one. */
static void break_pair_dependencies(struct ps_program *program)
{
    struct ps_program edited;

    for (size_t i = 1; i < program->count; i++) {
        for (unsigned n = 0; n < program->instructions[i].info->sources; n++) {
            const struct ps_instruction *second = &program->instructions[i];
            if (second->coissued && ps_source_depends(second, &second->sources[n], second - 1) &&
                copy_source(program, i, n, false, ps_step_faults(program, i - 1).count + 1,
                            &edited)) {
                *program = edited;
                i++;
            }
        }
    }
}

/* D3D9 accepts only one encoding of these. */
static void canonicalize(struct ps_program *program)
{
    for (size_t i = 0; i < program->count; i++) {
        struct ps_instruction *instruction = &program->instructions[i];
        if (instruction->info->opcode == PS_NOP)
            instruction->coissued = false;
        if (instruction->info->opcode == PS_CND && program->minor < 4)
            instruction->sources[0].swizzle = PS_SWIZZLE_ALPHA;
    }
}

const char *ps_rewrite(struct ps_program *program, struct ps_derived_constants *derived)
{
    *derived = (struct ps_derived_constants){0};
    canonicalize(program);
    order_pairs(program);
    /* ps.1.2 means the same as ps.1.1, with fewer rules. */
    if (!legalize(program, program->minor, derived) && program->minor < 2)
        legalize(program, 2, derived);
    break_pair_dependencies(program);
    return ps_host_fault(program);
}
