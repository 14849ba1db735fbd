#include "addresses.h"
#include "ir/workspace.h"

#include <string.h>

#define NEVER UINT32_MAX

/* A part is a number: its kind, plus KIND_COUNT times the base or the value that it belongs to. */
enum kind {
    NO_PART,
    TABLE,
    OUTPUT,       /* the block's first vertex */
    OUTPUT_AHEAD, /* the next block's */
    STRIDE,
    TRIPLE_STRIDE,
    LANE_OUTPUT, /* belongs to a lane */
    VERTEX,      /* the first of a quad: + 1 for the second quad, + 2 for the next block */
    LANE_VERTEX = VERTEX + 4, /* + its lane */
    LANE = 0x10,              /* + its number */
    KIND_COUNT = 0x20,
};

struct address {
    uint32_t base, index; /* parts */
    uint8_t shift;
};

static uint32_t part(unsigned kind, uint32_t owner)
{
    return kind + KIND_COUNT * owner;
}

static struct address address_of(const struct x86_addresses *addresses, const struct ir_node *node,
                                 unsigned quad)
{
    static const uint8_t steps[4] = {NO_PART, STRIDE, STRIDE, TRIPLE_STRIDE};
    unsigned lane = node->lane + quad * addresses->registers->ir->block / 2;
    bool small_batch = addresses->access == X86_SMALL_BATCH;

    if (node->opcode > IR_STORE_16_HIGH || (quad && node->opcode != IR_LOAD_QUADS) ||
        node->opcode == IR_LITERAL)
        return (struct address){0};
    if (vs_ir_is_store(node) && small_batch)
        return (struct address){.base =
                                    part(LANE_OUTPUT, node->immediate / addresses->output_stride)};
    if (vs_ir_is_store(node))
        return (struct address){.base = node->ahead ? OUTPUT_AHEAD : OUTPUT};
    if (!vs_ir_is_load(node))
        return (struct address){.base = part(TABLE, IR_BASE_CONSTANTS)};
    if (node->base >= VS_MAX_STREAMS)
        return (struct address){part(TABLE, node->base), part(LANE + lane, node->arguments[0]), 0};
    if (small_batch)
        return (struct address){.base = part(LANE_VERTEX + lane, node->base)};
    return (struct address){part(VERTEX + lane / 4 + 2u * node->ahead, node->base),
                            lane % 4 ? part(steps[lane % 4], node->base) : NO_PART, lane % 4 == 2};
}

/* Numbers the parts densely. */
static size_t part_number(uint32_t part_)
{
    uint32_t kind = part_ % KIND_COUNT, owner = part_ / KIND_COUNT;
    return kind < LANE ? (size_t)owner * LANE + kind
                       : (size_t)IR_BASE_COUNT * LANE + (size_t)owner * 8 + kind - LANE;
}

static bool find_uses(struct x86_addresses *addresses)
{
    const struct ir *ir = addresses->registers->ir;
    const struct ir_schedule *schedule = addresses->registers->schedule;
    size_t size = part_number(part(LANE, ir->count)) * sizeof(uint32_t);
    uint32_t *next_uses = vs_workspace_malloc(size);

    if (!next_uses)
        return false;
    memset(next_uses, 0xff, size);
    for (uint32_t position = schedule->count; position--;) {
        for (unsigned quad = 2; quad--;) {
            struct address address =
                address_of(addresses, &ir->nodes[schedule->order[position]], quad);
            const uint32_t parts[2] = {address.base, address.index};

            for (unsigned i = 0; i < 2 && parts[i]; i++) {
                addresses->later_uses[position][2 * quad + i] = next_uses[part_number(parts[i])];
                next_uses[part_number(parts[i])] = position;
            }
        }
    }
    vs_workspace_free(next_uses);
    return true;
}

bool vs_x86_addresses_init(struct x86_addresses *addresses, const struct x86_registers *registers,
                           uint32_t output_stride, enum x86_access access)
{
    /* r14 and r15 are not worth saving. */
    unsigned all = registers->count == 8 ? 0xff : 0x3fff;

    *addresses = (struct x86_addresses){
        .registers = registers,
        .output_stride = output_stride,
        .access = access,
        .later_uses = vs_workspace_malloc(registers->ir->count * sizeof(*addresses->later_uses)),
        .usable = all & ~(1u << X86_SP | 1u << X86_CALL),
    };
    return addresses->later_uses && find_uses(addresses);
}

void vs_x86_addresses_destroy(struct x86_addresses *addresses)
{
    vs_workspace_free(addresses->later_uses);
}

void vs_x86_addresses_invalidate(struct x86_addresses *addresses)
{
    for (unsigned reg = 0; reg < 16; reg++) {
        addresses->parts[reg] = NO_PART;
        addresses->next_uses[reg] = NEVER;
    }
}

/* Empties the register whose part is needed latest. */
static unsigned take_register(struct x86_addresses *addresses, unsigned keep)
{
    unsigned open = addresses->usable & ~keep, taken = (unsigned)__builtin_ctz(open);

    for (; open && addresses->next_uses[taken] != NEVER; open &= open - 1)
        if (addresses->next_uses[__builtin_ctz(open)] > addresses->next_uses[taken])
            taken = (unsigned)__builtin_ctz(open);
    addresses->parts[taken] = NO_PART;
    addresses->next_uses[taken] = NEVER;
    return taken;
}

unsigned vs_x86_scratch(struct x86_addresses *addresses)
{
    return take_register(addresses, 0);
}

static struct x86_operand beyond(struct x86_operand operand, size_t bytes)
{
    operand.displacement += (int32_t)bytes;
    return operand;
}

struct x86_operand vs_x86_start_field(uint32_t base)
{
    return beyond(X86_CALL_FIELD(bases[0].start), base * sizeof((struct x86_call){0}.bases[0]));
}

struct x86_operand vs_x86_stride_field(uint32_t base)
{
    return beyond(X86_CALL_FIELD(bases[0].stride), base * sizeof((struct x86_call){0}.bases[0]));
}

static void emit_part(const struct x86_addresses *addresses, uint32_t part_, unsigned reg)
{
    struct x86_code *code = addresses->registers->code;
    uint32_t kind = part_ % KIND_COUNT, owner = part_ / KIND_COUNT;
    size_t lane_size = sizeof((struct x86_call){0}.small_batch[0]);
    struct x86_operand start = vs_x86_start_field(owner), stride = vs_x86_stride_field(owner);
    bool ahead = kind == OUTPUT_AHEAD || kind >= VERTEX + 2;
    struct x86_operand first_vertex =
        beyond(X86_CALL_FIELD(block_starts), ahead * sizeof(uint32_t));

    if (kind >= LANE) {
        struct x86_operand slot = vs_x86_slot_of(addresses->registers, owner);
        vs_x86_general(code, X86_MOV, X86_DWORD, reg,
                       beyond(slot, (kind - LANE) * sizeof(uint32_t)), 0);
    } else if (kind >= LANE_VERTEX) {
        vs_x86_general(
            code, X86_MOV, X86_DWORD, reg,
            beyond(X86_CALL_FIELD(small_batch[0].from), (kind - LANE_VERTEX) * lane_size), 0);
        vs_x86_general(code, X86_IMUL, X86_DWORD, reg, stride, 0);
        vs_x86_general(code, X86_ADD, X86_POINTER, reg, start, 0);
    } else if (kind >= VERTEX) {
        vs_x86_general(code, X86_MOV, X86_DWORD, reg, first_vertex, 0);
        if ((kind - VERTEX) % 2)
            vs_x86_general(code, X86_ADD_IMMEDIATE, X86_DWORD, 0, vs_x86_direct(reg), 4);
        vs_x86_general(code, X86_IMUL, X86_DWORD, reg, stride, 0);
        vs_x86_general(code, X86_ADD, X86_POINTER, reg, start, 0);
    } else if (kind == TRIPLE_STRIDE) {
        vs_x86_general(code, X86_IMUL_IMMEDIATE, X86_DWORD, reg, stride, 3);
    } else if (kind == STRIDE) {
        vs_x86_general(code, X86_MOV, X86_DWORD, reg, stride, 0);
    } else if (kind == TABLE) {
        vs_x86_general(code, X86_MOV, X86_POINTER, reg, start, 0);
    } else {
        if (kind == LANE_OUTPUT)
            first_vertex = beyond(X86_CALL_FIELD(small_batch[0].to), owner * lane_size);
        vs_x86_general(code, X86_IMUL_IMMEDIATE, X86_DWORD, reg, first_vertex,
                       (int32_t)addresses->output_stride);
        vs_x86_general(code, X86_ADD, X86_POINTER, reg, X86_CALL_FIELD(output), 0);
    }
}

static unsigned in_register(struct x86_addresses *addresses, uint32_t part_, uint32_t later_use,
                            unsigned keep)
{
    unsigned reg = 0;

    while (reg < 16 && addresses->parts[reg] != part_)
        reg++;
    if (reg == 16) {
        reg = take_register(addresses, keep);
        addresses->parts[reg] = part_;
        emit_part(addresses, part_, reg);
    }
    addresses->next_uses[reg] = later_use;
    return reg;
}

static unsigned pin(struct x86_addresses *addresses, uint32_t part_)
{
    unsigned reg = part_ ? in_register(addresses, part_, NEVER, 0) : vs_x86_scratch(addresses);

    addresses->usable &= ~(1u << reg);
    return reg;
}

unsigned vs_x86_pin_spare(struct x86_addresses *addresses)
{
    return pin(addresses, NO_PART);
}

struct x86_pointers vs_x86_pin_pointers(struct x86_addresses *addresses, uint32_t stream)
{
    struct x86_pointers pointers;

    pointers.vertex = pin(addresses, part(VERTEX, stream));
    pointers.stride = pin(addresses, part(STRIDE, stream));
    pointers.output = pin(addresses, OUTPUT);
    pointers.counter = pin(addresses, NO_PART);
    return pointers;
}

struct x86_operand vs_x86_address(struct x86_addresses *addresses, uint32_t position, unsigned quad)
{
    const struct x86_registers *registers = addresses->registers;
    const struct ir_node *node = &registers->ir->nodes[registers->schedule->order[position]];
    const uint32_t *later_uses = addresses->later_uses[position] + (quad ? 2 : 0);
    struct address address = address_of(addresses, node, quad);
    unsigned base = in_register(addresses, address.base, later_uses[0], 0);

    if (address.base % KIND_COUNT == LANE_OUTPUT)
        return vs_x86_memory(base, node->immediate % addresses->output_stride);
    if (!address.index)
        return vs_x86_memory(base, node->immediate);
    unsigned index = in_register(addresses, address.index, later_uses[1], 1u << base);
    return vs_x86_indexed(base, index, address.shift, node->immediate);
}
