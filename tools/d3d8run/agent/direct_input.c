/* DirectInput's system keyboard and mouse report the script's input. The real devices still check
 * arguments and keep properties, but are never acquired. Every version and character set of these
 * interfaces has the methods that matter at the same places. */
#define DIRECTINPUT_VERSION 0x0800
#include <dinput.h>
#include <stdlib.h>
#include <string.h>

#include "agent.h"
#include "clocks.h"
#include "input.h"
#include "modules.h"
#include "redirect.h"
#include "scheduler.h"

enum { MAX_BUFFERED = 1024, NO_OFFSET = -1 };

typedef IDirectInputDevice8W input_device;

struct device {
    input_device *object;
    bool is_mouse, is_acquired, is_absolute, has_overflowed;
    HANDLE event;
    DWORD state_size; /* 0 until the device has a data format */
    LONG offsets[CONTROL_COUNT];
    LONG reported[CONTROL_COUNT]; /* the axes, at the last GetDeviceState */
    DWORD buffer_size, buffered_count;
    DIDEVICEOBJECTDATA buffered[MAX_BUFFERED];
    struct device *next;
};

static SRWLOCK lock;
static struct device *devices;
static LONG controls[CONTROL_COUNT];
static DWORD sequence;

static bool is_axis(unsigned control)
{
    return control >= CONTROL_X && control <= CONTROL_WHEEL;
}

void direct_input_notify(unsigned control, LONG value)
{
    AcquireSRWLockExclusive(&lock);
    controls[control] = is_axis(control) ? controls[control] + value : value;
    sequence++;
    for (struct device *device = devices; device; device = device->next) {
        if (!device->is_acquired || device->offsets[control] == NO_OFFSET)
            continue;
        if (device->buffered_count < device->buffer_size)
            device->buffered[device->buffered_count++] = (DIDEVICEOBJECTDATA){
                .dwOfs = (DWORD)device->offsets[control],
                .dwData = (DWORD)(device->is_absolute ? controls[control] : value),
                .dwTimeStamp = (DWORD)clocks_uptime_ms(scheduler_now()),
                .dwSequence = sequence,
                .uAppData = (UINT_PTR)-1};
        else
            device->has_overflowed = true;
        if (device->event)
            SetEvent(device->event);
    }
    ReleaseSRWLockExclusive(&lock);
}

static struct device *find_device(const input_device *object)
{
    AcquireSRWLockExclusive(&lock);
    struct device *device = devices;
    while (device && device->object != object)
        device = device->next;
    ReleaseSRWLockExclusive(&lock);
    return device;
}

/* NULL for a device that is left to DirectInput: a joystick, or one with an action map. */
static struct device *find_scripted(const input_device *object)
{
    struct device *device = find_device(object);
    return device && device->state_size ? device : NULL;
}

/* ---- Data formats ---- */

/* The control that an entry of a data format asks for, or CONTROL_COUNT. */
static unsigned control_of(const struct device *device, const DIOBJECTDATAFORMAT *entry)
{
    static const GUID *const axes[] = {&GUID_XAxis, &GUID_YAxis, &GUID_ZAxis};
    const unsigned instance = DIDFT_GETINSTANCE(entry->dwType);
    const bool wants_axis = entry->dwType & DIDFT_AXIS;

    if (!device->is_mouse)
        return instance < CONTROL_X ? instance : CONTROL_COUNT;
    for (unsigned i = 0; i < ARRAYSIZE(axes); i++)
        if (entry->pguid && IsEqualGUID(entry->pguid, axes[i]))
            return CONTROL_X + i;
    /* A mouse numbers its axes and buttons in one series. */
    if (instance < CONTROL_COUNT - CONTROL_X && is_axis(CONTROL_X + instance) == wants_axis)
        return CONTROL_X + instance;
    for (unsigned control = CONTROL_X; control < CONTROL_COUNT; control++)
        if (device->offsets[control] == NO_OFFSET && is_axis(control) == wants_axis)
            return control;
    return CONTROL_COUNT;
}

static HRESULT WINAPI set_data_format(input_device *object, const DIDATAFORMAT *format)
{
    struct device *device = find_device(object);

    if (device && device->is_acquired)
        return DIERR_ACQUIRED;
    const HRESULT result = REAL_METHOD(object, SetDataFormat)(object, format);
    if (!device || FAILED(result))
        return result;

    device->state_size = format->dwDataSize;
    for (unsigned control = 0; control < CONTROL_COUNT; control++)
        device->offsets[control] = NO_OFFSET;
    for (DWORD i = 0; i < format->dwNumObjs; i++) {
        const DIOBJECTDATAFORMAT *entry = &format->rgodf[i];
        const unsigned control = control_of(device, entry);
        const uint64_t end = (uint64_t)entry->dwOfs + (is_axis(control) ? sizeof(LONG) : 1);
        if (control < CONTROL_COUNT && end <= format->dwDataSize)
            device->offsets[control] = (LONG)entry->dwOfs;
    }
    return result;
}

/* ---- The device's methods ---- */

static DWORD property(input_device *object, const GUID *which, DWORD otherwise)
{
    DIPROPDWORD value = {.diph = {sizeof(value), sizeof(value.diph), 0, DIPH_DEVICE}};

    return SUCCEEDED(object->lpVtbl->GetProperty(object, which, &value.diph)) ? value.dwData
                                                                              : otherwise;
}

/* Wine cannot read this property back. */
static HRESULT WINAPI set_property(input_device *object, const GUID *which,
                                   const DIPROPHEADER *value)
{
    const HRESULT result = REAL_METHOD(object, SetProperty)(object, which, value);
    struct device *device = find_device(object);

    if (device && SUCCEEDED(result) && which == DIPROP_AXISMODE)
        device->is_absolute = ((const DIPROPDWORD *)value)->dwData == DIPROPAXISMODE_ABS;
    return result;
}

static HRESULT WINAPI acquire(input_device *object)
{
    struct device *device = find_scripted(object);

    if (!device)
        return REAL_METHOD(object, Acquire)(object);
    if (device->is_acquired)
        return DI_NOEFFECT;
    const DWORD buffer_size = property(object, DIPROP_BUFFERSIZE, 0);

    AcquireSRWLockExclusive(&lock);
    device->buffer_size = min(buffer_size, MAX_BUFFERED);
    device->buffered_count = 0;
    device->has_overflowed = false;
    memcpy(device->reported, controls, sizeof(controls));
    device->is_acquired = true;
    ReleaseSRWLockExclusive(&lock);
    return DI_OK;
}

static HRESULT WINAPI unacquire(input_device *object)
{
    struct device *device = find_scripted(object);

    if (!device)
        return REAL_METHOD(object, Unacquire)(object);
    const bool was_acquired = device->is_acquired;
    device->is_acquired = false;
    return was_acquired ? DI_OK : DI_NOEFFECT;
}

static HRESULT WINAPI poll(input_device *object)
{
    const struct device *device = find_scripted(object);

    if (!device)
        return REAL_METHOD(object, Poll)(object);
    return device->is_acquired ? DI_NOEFFECT : DIERR_NOTACQUIRED;
}

static HRESULT WINAPI get_device_state(input_device *object, DWORD size, void *state)
{
    struct device *device = find_scripted(object);

    if (!device)
        return REAL_METHOD(object, GetDeviceState)(object, size, state);
    if (!device->is_acquired)
        return DIERR_NOTACQUIRED;
    if (!state || size != device->state_size)
        return DIERR_INVALIDPARAM;

    memset(state, 0, size);
    AcquireSRWLockExclusive(&lock);
    for (unsigned control = 0; control < CONTROL_COUNT; control++) {
        const bool is_relative = is_axis(control) && !device->is_absolute;
        const LONG value = controls[control] - (is_relative ? device->reported[control] : 0);
        if (device->offsets[control] != NO_OFFSET)
            memcpy((char *)state + device->offsets[control], &value,
                   is_axis(control) ? sizeof(value) : 1);
    }
    memcpy(device->reported, controls, sizeof(controls));
    ReleaseSRWLockExclusive(&lock);
    return DI_OK;
}

static HRESULT WINAPI get_device_data(input_device *object, DWORD size, DIDEVICEOBJECTDATA *data,
                                      DWORD *count, DWORD flags)
{
    struct device *device = find_scripted(object);

    if (!device)
        return REAL_METHOD(object, GetDeviceData)(object, size, data, count, flags);
    if (!count || (size != sizeof(*data) && size != sizeof(DIDEVICEOBJECTDATA_DX3)))
        return DIERR_INVALIDPARAM;
    if (!device->is_acquired)
        return DIERR_NOTACQUIRED;
    if (!device->buffer_size)
        return DIERR_NOTBUFFERED;

    AcquireSRWLockExclusive(&lock);
    const HRESULT result = device->has_overflowed ? DI_BUFFEROVERFLOW : DI_OK;
    *count = min(*count, device->buffered_count);
    for (size_t i = 0; data && i < *count; i++)
        memcpy((char *)data + i * size, &device->buffered[i], size);
    if (!(flags & DIGDD_PEEK)) {
        device->buffered_count -= *count;
        memmove(device->buffered, device->buffered + *count,
                device->buffered_count * sizeof(*data));
        device->has_overflowed = false;
    }
    ReleaseSRWLockExclusive(&lock);
    return result;
}

static HRESULT WINAPI set_event_notification(input_device *object, HANDLE event)
{
    const HRESULT result = REAL_METHOD(object, SetEventNotification)(object, event);
    struct device *device = find_device(object);

    if (device && SUCCEEDED(result))
        device->event = event;
    return result;
}

static void forget_device(const input_device *object)
{
    AcquireSRWLockExclusive(&lock);
    for (struct device **link = &devices; *link; link = &(*link)->next) {
        struct device *device = *link;
        if (device->object == object) {
            *link = device->next;
            free(device);
            break;
        }
    }
    ReleaseSRWLockExclusive(&lock);
}

static ULONG WINAPI release(input_device *object)
{
    const ULONG references = REAL_METHOD(object, Release)(object);

    if (!references)
        forget_device(object);
    return references;
}

static void add_device(input_device *object)
{
    DIDEVCAPS caps = {.dwSize = sizeof(DIDEVCAPS_DX3)};

    forget_device(object);
    object->lpVtbl->GetCapabilities(object, &caps);
    /* The types of DirectInput 8, and of the versions before it. */
    const BYTE type = GET_DIDEVICE_TYPE(caps.dwDevType);
    const bool is_mouse = type == DI8DEVTYPE_MOUSE || type == 2;
    if (!is_mouse && type != DI8DEVTYPE_KEYBOARD && type != 3)
        return;
    struct device *device = calloc(1, sizeof(*device));
    if (!device)
        agent_fail(L"has run out of memory");
    device->object = object;
    device->is_mouse = is_mouse;

    REDIRECT_METHOD(object, Release, release);
    REDIRECT_METHOD(object, SetProperty, set_property);
    REDIRECT_METHOD(object, Acquire, acquire);
    REDIRECT_METHOD(object, Unacquire, unacquire);
    REDIRECT_METHOD(object, GetDeviceState, get_device_state);
    REDIRECT_METHOD(object, GetDeviceData, get_device_data);
    REDIRECT_METHOD(object, SetDataFormat, set_data_format);
    REDIRECT_METHOD(object, SetEventNotification, set_event_notification);
    REDIRECT_METHOD(object, Poll, poll);

    AcquireSRWLockExclusive(&lock);
    device->next = devices;
    devices = device;
    ReleaseSRWLockExclusive(&lock);
}

/* ---- The ways to a device ---- */

static HRESULT WINAPI create_device(IDirectInput8W *input, const GUID *guid, input_device **device,
                                    IUnknown *outer)
{
    const HRESULT result = REAL_METHOD(input, CreateDevice)(input, guid, device, outer);

    if (SUCCEEDED(result))
        add_device(*device);
    return result;
}

static HRESULT WINAPI create_device_ex(IDirectInput7W *input, const GUID *guid, const IID *iid,
                                       void **device, IUnknown *outer)
{
    const HRESULT result = REAL_METHOD(input, CreateDeviceEx)(input, guid, iid, device, outer);

    if (SUCCEEDED(result))
        add_device(*device);
    return result;
}

/* `iid` may be NULL, for the first version. */
static HRESULT watch(HRESULT result, const IID *iid, void **object)
{
    if (FAILED(result) || (iid && IsEqualIID(iid, &IID_IUnknown)))
        return result;
    REDIRECT_METHOD((IDirectInput8W *)*object, CreateDevice, create_device);
    if (iid && (IsEqualIID(iid, &IID_IDirectInput7A) || IsEqualIID(iid, &IID_IDirectInput7W)))
        REDIRECT_METHOD((IDirectInput7W *)*object, CreateDeviceEx, create_device_ex);
    return result;
}

static HRESULT WINAPI create_instance(IClassFactory *factory, IUnknown *outer, const IID *iid,
                                      void **object)
{
    /* Each version of IDirectInput has an A and a W interface. */
    static const IID *const known[] = {
        &IID_IDirectInputA,  &IID_IDirectInputW,  &IID_IDirectInput2A, &IID_IDirectInput2W,
        &IID_IDirectInput7A, &IID_IDirectInput7W, &IID_IDirectInput8A, &IID_IDirectInput8W};
    const HRESULT result = REAL_METHOD(factory, CreateInstance)(factory, outer, iid, object);

    for (size_t i = 0; i < ARRAYSIZE(known); i++)
        if (IsEqualIID(iid, known[i]))
            watch(result, iid, object);
    return result;
}

#define REPLACE_CREATE(name)                                                                       \
    REPLACE(HRESULT, name, (HINSTANCE instance, DWORD version, void **object, IUnknown *outer))    \
    {                                                                                              \
        return watch(real_##name(instance, version, object, outer), NULL, object);                 \
    }

#define REPLACE_CREATE_BY_IID(name)                                                                \
    REPLACE(HRESULT, name,                                                                         \
            (HINSTANCE instance, DWORD version, const IID *iid, void **object, IUnknown *outer))   \
    {                                                                                              \
        return watch(real_##name(instance, version, iid, object, outer), iid, object);             \
    }

#define REPLACE_GET_CLASS_OBJECT(name)                                                             \
    REPLACE(HRESULT, name, (const CLSID *class, const IID *iid, void **object))                    \
    {                                                                                              \
        const HRESULT result = real_##name(class, iid, object);                                    \
        if (SUCCEEDED(result) && IsEqualIID(iid, &IID_IClassFactory))                              \
            REDIRECT_METHOD((IClassFactory *)*object, CreateInstance, create_instance);            \
        return result;                                                                             \
    }

REPLACE_CREATE(DirectInputCreateA)
REPLACE_CREATE(DirectInputCreateW)
REPLACE_CREATE_BY_IID(DirectInputCreateEx)
REPLACE_CREATE_BY_IID(DirectInput8Create)
REPLACE_GET_CLASS_OBJECT(class_object)
REPLACE_GET_CLASS_OBJECT(class_object8)

void direct_input_install(HMODULE module)
{
    REDIRECT_EXPORT(module, DirectInputCreateA);
    REDIRECT_EXPORT(module, DirectInputCreateW);
    REDIRECT_EXPORT(module, DirectInputCreateEx);
    redirect_export(module, "DllGetClassObject", replaced_class_object,
                    (void **)&real_class_object);
}

void direct_input8_install(HMODULE module)
{
    REDIRECT_EXPORT(module, DirectInput8Create);
    redirect_export(module, "DllGetClassObject", replaced_class_object8,
                    (void **)&real_class_object8);
}
