#include "screen/hooks.h"

#include "base/log.h"

void hooks_set(const struct hook_entry *entries, size_t count, bool are_installed)
{
    for (const struct hook_entry *entry = entries; entry < entries + count; entry++) {
        if (!are_installed) {
            hook_remove(entry->hook);
            continue;
        }
        const enum hook_result result =
            hook_install_export(entry->hook, entry->module, entry->name, entry->replacement);
        if (result != HOOK_OK)
            log_alert("cannot hook %s: %s", entry->name, hook_result_text(result));
    }
}
