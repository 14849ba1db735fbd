/* Two passes order the loop. The first keeps few values live: it follows the program, but takes
 * a node early if that ends a value's life. The second follows that order, but fills the waits of
 * long chains (rsq, lit, a0) with later work, which lies too far ahead for the CPU to find. */
#include "schedule.h"

#include <stdlib.h>

enum { NODES_PER_CYCLE = 4, SLACK = 64, WINDOW = 512 };

struct task {
    uint32_t first_user; /* in `users`; the next task's is the end */
    uint32_t users_left;
    uint32_t place; /* in the first pass's order */
    uint32_t ready_time;
    uint8_t arguments_left;
    bool done;
};

struct scheduler {
    const struct ir *ir;
    struct task *tasks;
    ir_value *users;
    ir_value *stack;
    uint32_t depth;
};

static bool in_loop(const struct ir_node *node)
{
    return node->live && !node->uniform;
}

/* The node's arguments that the loop computes, each once. */
static int loop_arguments(const struct ir *ir, ir_value value, ir_value found[IR_MAX_ARGUMENTS])
{
    const ir_value *arguments = ir->nodes[value].arguments;
    int count = 0;

    for (int i = 0; i < IR_MAX_ARGUMENTS && arguments[i]; i++)
        if (!ir->nodes[arguments[i]].uniform && (i < 1 || arguments[i] != arguments[0]) &&
            (i < 2 || arguments[i] != arguments[1]))
            found[count++] = arguments[i];
    return count;
}

static void link_users(struct scheduler *scheduler)
{
    const struct ir *ir = scheduler->ir;
    struct task *tasks = scheduler->tasks;
    ir_value arguments[IR_MAX_ARGUMENTS];
    uint32_t end = 0;

    for (ir_value value = 1; value < ir->count; value++) {
        int count = in_loop(&ir->nodes[value]) ? loop_arguments(ir, value, arguments) : 0;
        tasks[value].arguments_left = (uint8_t)count;
        while (count--)
            tasks[arguments[count]].users_left++;
    }
    for (ir_value value = 1; value <= ir->count; value++)
        tasks[value].first_user = end += tasks[value].users_left;
    for (ir_value value = ir->count - 1; value; value--) {
        int count = in_loop(&ir->nodes[value]) ? loop_arguments(ir, value, arguments) : 0;
        while (count--)
            scheduler->users[--tasks[arguments[count]].first_user] = value;
    }
}

/* ---- The first pass ---- */

static bool worth_taking_early(const struct scheduler *scheduler, ir_value value)
{
    const struct ir_node *node = &scheduler->ir->nodes[value];

    if (node->urgent || ir_opcodes[node->opcode].is_effect)
        return true;
    for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
        if (scheduler->tasks[node->arguments[i]].users_left == 1)
            return true;
    return false;
}

/* Stacks the users that can go now, the first on top. */
static void offer_users(struct scheduler *scheduler, ir_value value)
{
    struct task *tasks = scheduler->tasks;

    for (uint32_t i = tasks[value + 1].first_user; i-- > tasks[value].first_user;) {
        ir_value user = scheduler->users[i];
        if (!tasks[user].done && !tasks[user].arguments_left &&
            worth_taking_early(scheduler, user)) {
            tasks[user].done = true;
            scheduler->stack[scheduler->depth++] = user;
        }
    }
}

static void take(struct scheduler *scheduler, ir_value value)
{
    struct task *tasks = scheduler->tasks;
    ir_value arguments[IR_MAX_ARGUMENTS];

    for (int i = loop_arguments(scheduler->ir, value, arguments); i--;)
        if (--tasks[arguments[i]].users_left == 1)
            offer_users(scheduler, arguments[i]);
    for (uint32_t i = tasks[value].first_user; i < tasks[value + 1].first_user; i++)
        tasks[scheduler->users[i]].arguments_left--;
    offer_users(scheduler, value);
}

static uint32_t order_for_registers(struct scheduler *scheduler, ir_value *order)
{
    uint32_t count = 0;

    for (ir_value next = 1; next < scheduler->ir->count; next++) {
        if (!in_loop(&scheduler->ir->nodes[next]) || scheduler->tasks[next].done)
            continue;
        scheduler->tasks[next].done = true;
        scheduler->stack[scheduler->depth++] = next;
        while (scheduler->depth) {
            ir_value value = scheduler->stack[--scheduler->depth];
            scheduler->tasks[value].place = count;
            order[count++] = value;
            take(scheduler, value);
        }
    }
    return count;
}

/* ---- The second pass ---- */

struct timeline {
    const ir_value *by_place;
    uint32_t count;
    uint64_t *ready; /* a bit for each place: all its arguments are ordered */
    uint32_t oldest; /* the first place not yet ordered */
    uint32_t now;
    uint32_t slack, window;
};

/* The first ready node that would not wait long, or else the one that would wait least. */
static ir_value choose(const struct scheduler *scheduler, const struct timeline *line)
{
    uint32_t end =
        line->oldest + line->window < line->count ? line->oldest + line->window : line->count;
    uint32_t soonest_time = UINT32_MAX;
    ir_value soonest = 0;

    for (uint32_t word = line->oldest / 64; word * 64 < end; word++) {
        for (uint64_t bits = line->ready[word]; bits; bits &= bits - 1) {
            ir_value value = line->by_place[word * 64 + (uint32_t)__builtin_ctzll(bits)];
            uint32_t time = scheduler->tasks[value].ready_time;
            if (time <= line->now + line->slack)
                return value;
            if (time < soonest_time) {
                soonest_time = time;
                soonest = value;
            }
        }
    }
    return soonest;
}

static void flip_ready(struct timeline *line, const struct task *task)
{
    line->ready[task->place / 64] ^= (uint64_t)1 << task->place % 64;
}

static void issue(struct scheduler *scheduler, struct timeline *line, ir_value value)
{
    struct task *tasks = scheduler->tasks, *task = &tasks[value];
    uint32_t start = task->ready_time > line->now ? task->ready_time : line->now;
    uint32_t finish =
        start + NODES_PER_CYCLE * ir_opcodes[scheduler->ir->nodes[value].opcode].latency;

    line->now = start > line->now + line->slack ? start - line->slack : line->now + 1;
    task->done = true;
    flip_ready(line, task);
    for (uint32_t i = task->first_user; i < task[1].first_user; i++) {
        struct task *user = &tasks[scheduler->users[i]];
        if (finish > user->ready_time)
            user->ready_time = finish;
        if (!--user->arguments_left)
            flip_ready(line, user);
    }
    while (line->oldest < line->count && tasks[line->by_place[line->oldest]].done)
        line->oldest++;
}

static void order_for_latency(struct scheduler *scheduler, struct timeline *line, ir_value *order)
{
    ir_value arguments[IR_MAX_ARGUMENTS];

    for (uint32_t place = 0; place < line->count; place++) {
        ir_value value = line->by_place[place];
        struct task *task = &scheduler->tasks[value];

        task->done = false;
        task->arguments_left = (uint8_t)loop_arguments(scheduler->ir, value, arguments);
        if (!task->arguments_left)
            flip_ready(line, task);
    }
    for (uint32_t i = 0; i < line->count; i++) {
        order[i] = choose(scheduler, line);
        issue(scheduler, line, order[i]);
    }
}

bool ir_schedule(const struct ir *ir, struct ir_schedule *schedule)
{
    size_t count = ir->count;
    struct scheduler scheduler = {.ir = ir,
                                  .tasks = calloc(count + 1, sizeof(struct task)),
                                  .users = malloc(count * IR_MAX_ARGUMENTS * sizeof(ir_value)),
                                  .stack = malloc(count * sizeof(ir_value))};
    ir_value *by_place = malloc(count * sizeof(ir_value));
    struct timeline line = {.by_place = by_place,
                            .ready = calloc(count / 64 + 1, sizeof(uint64_t)),
                            .slack = SLACK,
                            .window = WINDOW};

    *schedule = (struct ir_schedule){.order = malloc(count * sizeof(ir_value))};
    bool allocated = scheduler.tasks && scheduler.users && scheduler.stack && by_place &&
                     line.ready && schedule->order;
    if (allocated) {
        for (ir_value value = 1; value < count; value++)
            if (ir->nodes[value].live && ir->nodes[value].uniform)
                schedule->order[schedule->loop_start++] = value;
        link_users(&scheduler);
        line.count = order_for_registers(&scheduler, by_place);
        order_for_latency(&scheduler, &line, schedule->order + schedule->loop_start);
        schedule->count = schedule->loop_start + line.count;
    }
    free(scheduler.tasks);
    free(scheduler.users);
    free(scheduler.stack);
    free(by_place);
    free(line.ready);
    return allocated;
}
