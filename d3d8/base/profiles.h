/* The settings that known games get by themselves. Portable C. */
#ifndef D3D8SW_PROFILES_H
#define D3D8SW_PROFILES_H

#include "base/settings.h"
#include "base/settings_text.h"

/* The text of profiles.ini, which the build turns into C. */
extern const char profiles_built_in[];

/* One section. It points into the text that it came from. */
struct profile {
    struct span name, lines;
};

/* Takes the first profile off `text`. False when none is left. */
bool profile_take(struct span *text, struct profile *profile);

/* Finds the first profile for the program at `path`. */
bool profile_find(struct span text, const char *path, struct profile *profile);

/* Whether a key speaks of the profile, and is no setting: exe, reason, report or dxvk_applies. */
bool profile_is_own_key(struct span key);

/* Empty if the profile lacks the key. */
struct span profile_value(struct profile profile, const char *key);

/* Sets those of its keys that are not given yet, and lists them in `applied`. */
void profile_apply(struct profile profile, struct settings *settings, char *applied, size_t size);

/* Turns off what DXVK's own profile does for this game, where twice would be wrong.
 * Returns whether that changed anything. */
bool profile_yield_to_dxvk(struct profile profile, struct settings *settings);

#endif
