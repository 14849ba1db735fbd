#include "loss.h"

#include <stdatomic.h>

static atomic_uint calls, fatal_call, losses;
static atomic_bool allows_reset;

void loss_note_call(void)
{
    const unsigned call = ++calls;
    if (call && call == fatal_call)
        loss_now();
}

bool loss_allows_reset(void)
{
    return allows_reset;
}

void loss_now(void)
{
    allows_reset = false;
    losses++;
}

void loss_at(unsigned call)
{
    fatal_call = call ? calls + call : 0;
}

void loss_allow_reset(void)
{
    allows_reset = true;
}

unsigned loss_count(void)
{
    return losses;
}

unsigned loss_calls(void)
{
    return calls;
}
