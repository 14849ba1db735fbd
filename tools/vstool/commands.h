/* Each command reports its own errors, and returns whether it succeeded. */
#ifndef VSTOOL_COMMANDS_H
#define VSTOOL_COMMANDS_H

#include "options.h"

bool command_asm(const struct options *options);
bool command_dis(const struct options *options);
bool command_check(const struct options *options);
bool command_run(const struct options *options);

bool command_list(const struct options *options);
bool command_trace(const struct options *options);
bool command_nan(const struct options *options);
bool command_export(const struct options *options);

#endif
