#include "player/refresh.h"

#include "base/log.h"
#include "base/settings.h"
#include "screen/display_mode.h"

/* Monitors report 59 or 60 for the same mode. Lower rates than the least are not rates. */
enum { RATE_TOLERANCE = 1, LEAST_RATE = 20, USUAL_RATE = 60 };

void refresh_apply_vsync(D3DPRESENT_PARAMETERS *wanted)
{
    const enum vsync_mode vsync = settings_get()->vsync;

    if (vsync != VSYNC_GAME)
        wanted->PresentationInterval =
            vsync == VSYNC_ON ? D3DPRESENT_INTERVAL_ONE : D3DPRESENT_INTERVAL_IMMEDIATE;
}

static bool has_mode(struct host_adapter adapter, SIZE size, UINT rate)
{
    D3DDISPLAYMODE mode;

    for (UINT i = 0, count = host_adapter_mode_count(adapter); i < count; i++) {
        if (SUCCEEDED(host_adapter_mode(adapter, i, &mode)) && (LONG)mode.Width == size.cx &&
            (LONG)mode.Height == size.cy && mode.RefreshRate == rate)
            return true;
    }
    return false;
}

static UINT retraces_of(UINT interval)
{
    return interval == D3DPRESENT_INTERVAL_IMMEDIATE ? 0 : (UINT)__builtin_ffs((int)interval);
}

static UINT full_screen_rate(struct host_adapter adapter, SIZE size, UINT desktop,
                             const D3DPRESENT_PARAMETERS *wanted)
{
    const uint32_t setting = settings_get()->refresh_rate;
    const UINT players = setting == REFRESH_RATE_DESKTOP ? desktop : setting;
    const UINT games = wanted->FullScreen_RefreshRateInHz;

    if (setting && has_mode(adapter, size, players))
        return players;
    if (setting)
        log_alert("refresh_rate is not used: the monitor has no %u Hz at %ldx%ld", players, size.cx,
                  size.cy);
    /* The game may have chosen its rate for another size. */
    if ((size.cx == (LONG)wanted->BackBufferWidth && size.cy == (LONG)wanted->BackBufferHeight) ||
        has_mode(adapter, size, games))
        return games;
    return has_mode(adapter, size, desktop) ? desktop : 0;
}

/* The rate that the player gives stands in for the game's. */
static UINT expected_rate(HMONITOR monitor, UINT games)
{
    const uint32_t setting = settings_get()->refresh_rate;
    struct display_mode emulated;

    if (setting)
        return setting == REFRESH_RATE_DESKTOP ? 0 : setting;
    if (!games && display_mode_find_emulated(monitor, &emulated))
        games = emulated.rate;
    return games < LEAST_RATE ? 0 : games;
}

uint32_t refresh_choose(struct host_adapter adapter, SIZE size, D3DPRESENT_PARAMETERS *wanted)
{
    HMONITOR monitor = host_adapter_monitor(adapter);
    const UINT desktop = display_mode_desktop(monitor).rate;
    const UINT expected = expected_rate(monitor, wanted->FullScreen_RefreshRateInHz);
    const UINT retraces = retraces_of(wanted->PresentationInterval);

    wanted->FullScreen_RefreshRateInHz =
        wanted->Windowed ? 0 : full_screen_rate(adapter, size, desktop, wanted);
    /* A window can wait for one retrace, but no more. */
    if (wanted->Windowed && retraces)
        wanted->PresentationInterval = D3DPRESENT_INTERVAL_ONE;

    UINT real = wanted->FullScreen_RefreshRateInHz ? wanted->FullScreen_RefreshRateInHz : desktop;
    real = real ? real : USUAL_RATE;
    const UINT rate = expected ? expected : real;
    if ((uint64_t)real * retraces <=
        ((uint64_t)rate + RATE_TOLERANCE) * retraces_of(wanted->PresentationInterval))
        return 0;
    log_info("frames are paced to %u Hz with interval %u, on a monitor at %u Hz", rate, retraces,
             real);
    return retraces * 1000000 / rate;
}
