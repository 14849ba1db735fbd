/* The strict host: a d3d9.dll for tests, which holds another d3d9 to the rules of Windows' own. */
#include "hooks.h"
#include "loss.h"
#include "report.h"
#include "states.h"

#include <stdio.h>
#include <string.h>

typedef IDirect3D9 *WINAPI create_function(UINT sdk_version);

bool real_is_wines;

static _Noreturn void give_up_on(const WCHAR *path)
{
    char message[MAX_PATH + 64];
    snprintf(message, sizeof(message), "%s names no d3d9 that loads: '%ls'", STRICT_HOST_WRAPS,
             path);
    report_fatal(message);
}

static BOOL CALLBACK load_real(INIT_ONCE *once, void *create, void **context)
{
    static const char wines_mark[] = "Wine builtin DLL";
    WCHAR path[MAX_PATH] = L"";
    HMODULE module, self;
    (void)once;
    (void)context;

    GetEnvironmentVariableW(L"" STRICT_HOST_WRAPS, path, MAX_PATH);
    module = LoadLibraryW(path);
    FARPROC function = module ? GetProcAddress(module, "Direct3DCreate9") : NULL;
    if (!function || GetProcAddress(module, STRICT_HOST_EXPORT))
        give_up_on(path);
    *(create_function **)create = (create_function *)(void (*)(void))function;
    real_is_wines = !memcmp((IMAGE_DOS_HEADER *)module + 1, wines_mark, sizeof(wines_mark) - 1);

    /* The real vtables are about to point here for good. */
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                       (const WCHAR *)&real_is_wines, &self);
    hooks_start();
    return TRUE;
}

IDirect3D9 *WINAPI Direct3DCreate9(UINT sdk_version)
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    static create_function *create;

    InitOnceExecuteOnce(&once, load_real, &create, NULL);
    IDirect3D9 *direct3d = create(sdk_version);
    if (direct3d)
        hook(KIND_9, direct3d);
    return direct3d;
}

strict_host_function strict_host_control;

const struct strict_host *strict_host_control(void)
{
    static const struct strict_host control = {
        .lose_now = loss_now,
        .lose_at = loss_at,
        .allow_reset = loss_allow_reset,
        .losses = loss_count,
        .calls = loss_calls,
        .broken_count = report_count,
        .last_broken = report_last,
        .listen = report_listen,
        .expect = report_expect,
        .end_expecting = report_end_expecting,
        .last_render_state = states_last_render_state,
    };
    return &control;
}
