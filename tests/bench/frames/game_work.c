/* The work is a fixed amount of arithmetic. Waiting on the clock would hide the time that the
 * host's threads take from the game's. */
#include "game_work.h"

#include <math.h>
#include <stdint.h>

#include "measure.h"

enum { CALIBRATION_CALLS = 500, CALIBRATION_STEPS = 500, CALIBRATION_ROUNDS = 200 };

static unsigned steps_in_a_call;
static volatile uint32_t result = 1;

__attribute__((noinline)) void game_work(void)
{
    uint32_t value = result;

    for (unsigned i = 0; i < steps_in_a_call; i++)
        value = (value ^ value >> 15) * 0x2c1b3c6d;
    result = value;
}

static double measure_step(void)
{
    double best = INFINITY;

    steps_in_a_call = CALIBRATION_STEPS;
    for (int round = 0; round < CALIBRATION_ROUNDS; round++) {
        const double start = now();
        for (int i = 0; i < CALIBRATION_CALLS; i++)
            game_work();
        best = fmin(best, now() - start);
    }
    return best / CALIBRATION_CALLS / CALIBRATION_STEPS;
}

void game_work_spread(double milliseconds, unsigned calls)
{
    static double step;

    if (milliseconds && !step)
        step = measure_step();
    steps_in_a_call = milliseconds ? (unsigned)lround(milliseconds / calls / step) : 0;
}
