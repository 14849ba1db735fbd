/* What other threads may do while Present waits for the monitor. */
#include "harness/resources.h"
#include "host_present.h"

/* Long enough for any machine to do the work; and for a thread that is not held up to get far. */
enum { PATIENCE_MILLISECONDS = 30000, WHILE_MILLISECONDS = 300 };

static IDirect3DDevice8 *device;
static IDirect3DTexture8 *loaded;
static HANDLE thread;
static LPTHREAD_START_ROUTINE job;
static DWORD milliseconds;
static bool ended_in_present;

static void run_job(void)
{
    thread = CreateThread(NULL, 0, job, NULL, 0, NULL);
    ended_in_present = WaitForSingleObject(thread, milliseconds) == WAIT_OBJECT_0;
}

static void open_for_threads(void)
{
    host_present_calls(NULL);
    device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_MULTITHREADED, NULL);
}

/* Returns whether the other thread's job ended before the host's Present did. */
static bool present_beside(LPTHREAD_START_ROUTINE other_job, DWORD wait)
{
    MSG message;

    job = other_job;
    milliseconds = wait;
    host_present_calls(run_job);
    OK(device, Present, NULL, NULL, NULL, NULL);
    REQUIRE(thread);
    while (MsgWaitForMultipleObjects(1, &thread, FALSE, INFINITE, QS_SENDMESSAGE) != WAIT_OBJECT_0)
        PeekMessageW(&message, NULL, 0, 0, PM_NOREMOVE);
    CloseHandle(thread);
    thread = NULL;
    return ended_in_present;
}

static DWORD WINAPI load_texture(void *unused)
{
    (void)unused;
    loaded = texture_of(device, GREEN);
    return 0;
}

TEST(a_thread_loads_a_texture_during_present)
{
    open_for_threads();
    CHECK(present_beside(load_texture, PATIENCE_MILLISECONDS));
    device_prepare(device);
    set_texture(device, 0, loaded);
    fill_screen(device, WHITE);
    CHECK_MIDDLE(device, GREEN);
    RELEASE(loaded);
    device_close(device);
}

static DWORD WINAPI present(void *unused)
{
    (void)unused;
    OK(device, Present, NULL, NULL, NULL, NULL);
    return 0;
}

/* With parameters that are refused, since Windows resets only on the device's own thread. */
static DWORD WINAPI reset(void *unused)
{
    (void)unused;
    INVALID(device, Reset, &(D3DPRESENT_PARAMETERS){0});
    return 0;
}

TEST(a_reset_or_another_present_waits_for_it)
{
    open_for_threads();
    CHECK(!present_beside(present, WHILE_MILLISECONDS));
    CHECK(!present_beside(reset, WHILE_MILLISECONDS));
    device_close(device);
}

static DWORD WINAPI release(void *unused)
{
    (void)unused;
    RELEASE(device);
    return 0;
}

TEST(the_device_outlives_a_present_during_which_it_is_released)
{
    open_for_threads();
    CHECK(present_beside(release, PATIENCE_MILLISECONDS));
}
