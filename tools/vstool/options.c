#include "options.h"

#include "report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct option_spec {
    enum option option;
    const char *name;
    const char *value; /* what the help calls it; NULL if there is none */
};

static const struct option_spec option_specs[] = {
    {OPTION_OUTPUT, "-o", "OUT"},
    {OPTION_INCLUDE, "-I", "FOLDER"},
    {OPTION_DEFINE, "-D", "NAME"},
    {OPTION_SET, "--set", "REGISTER=VALUES"},
    {OPTION_HEX, "--hex", NULL},
    {OPTION_TRACE, "--trace", NULL},
    {OPTION_DRAW, "--draw", "N"},
    {OPTION_EXECUTOR, "--executor", "NAME"},
    {OPTION_VERTEX, "--vertex", "N"},
    {OPTION_HELP, "--help", NULL},
    {OPTION_HELP, "-h", NULL},
    {OPTION_VERSION, "--version", NULL},
    {OPTION_POSITION, "--position", "REGISTER"},
};

enum { OPTION_SPECS = sizeof option_specs / sizeof *option_specs };

static bool parse_number(const char *name, const char *text, uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    if (text[0] < '0' || text[0] > '9' || *end || errno)
        return FAIL(NULL, "%s takes a whole number, not '%s'", name, text);
    return true;
}

static bool parse_executor(const char *name, const char *text, enum vs_executor *executor)
{
    return vs_executor_from_name(text, executor) ||
           FAIL(NULL, "%s takes auto, reference, sse2 or avx2, not '%s'", name, text);
}

static bool add_string(struct strings *list, const char *text)
{
    list->items[list->count++] = text;
    return true;
}

static bool store(struct options *options, const struct option_spec *spec, const char *value)
{
    switch (spec->option) {
    case OPTION_INCLUDE:
        return add_string(&options->folders, value);
    case OPTION_DEFINE:
        return add_string(&options->defines, value);
    case OPTION_SET:
        return add_string(&options->sets, value);
    case OPTION_EXECUTOR:
        return parse_executor(spec->name, value, &options->executor);
    case OPTION_DRAW:
        return parse_number(spec->name, value, &options->draw);
    case OPTION_VERTEX:
        return parse_number(spec->name, value, &options->vertex);
    case OPTION_POSITION:
        options->position = value;
        return true;
    default:
        options->output = value;
        return true;
    }
}

/* A value is the next argument, or is joined on, as in -DNAME and --draw=3. Leaves *at on the last
 * argument that it took. */
static bool parse_option(struct options *options, char ***at)
{
    const char *argument = **at;
    bool is_long = argument[1] == '-';
    size_t length = is_long ? strcspn(argument, "=") : 2;
    const struct option_spec *spec = option_specs;
    while (strlen(spec->name) != length || strncmp(spec->name, argument, length) != 0) {
        if (++spec == option_specs + OPTION_SPECS)
            return FAIL(NULL, "unknown option %s", argument);
    }

    options->given |= spec->option;
    if (!spec->value)
        return !argument[length] || FAIL(NULL, "%s takes no value", spec->name);
    if (argument[length])
        return store(options, spec, argument + length + is_long);
    if (!(*at)[1])
        return FAIL(NULL, "%s needs %s after it", spec->name, spec->value);
    return store(options, spec, *++*at);
}

static bool parse_operand(struct options *options, const char *argument)
{
    if (options->input)
        return FAIL(NULL, "%s takes one file, and '%s' is a second", options->command, argument);
    *(options->command ? &options->input : &options->command) = argument;
    return true;
}

bool options_parse(struct options *options, int argc, char **argv)
{
    size_t most = (size_t)argc + 1;
    *options = (struct options){
        .folders.items = calloc(most, sizeof(char *)),
        .defines.items = calloc(most, sizeof(char *)),
        .sets.items = calloc(most, sizeof(char *)),
    };
    if (!options->folders.items || !options->defines.items || !options->sets.items)
        return FAIL(NULL, "out of memory");

    bool only_operands = false;
    for (char **at = argv + (argc > 0); *at; at++) {
        bool is_option = !only_operands && (*at)[0] == '-' && (*at)[1];
        if (is_option && strcmp(*at, "--") == 0)
            only_operands = true;
        else if (!(is_option ? parse_option(options, &at) : parse_operand(options, *at)))
            return false;
    }
    return true;
}

void options_free(struct options *options)
{
    free(options->folders.items);
    free(options->defines.items);
    free(options->sets.items);
}

bool options_fit(const struct options *options, uint32_t allowed, uint32_t required)
{
    if (!options->input)
        return FAIL(NULL, "%s needs a file, or - for standard input", options->command);
    for (const struct option_spec *spec = option_specs; spec < option_specs + OPTION_SPECS;
         spec++) {
        if (spec->option & options->given & ~(allowed | required))
            return FAIL(NULL, "%s does not take %s", options->command, spec->name);
        if (spec->option & required & ~options->given)
            return FAIL(NULL, "%s needs %s %s", options->command, spec->name, spec->value);
    }
    return true;
}

bool options_executor(const struct options *options, enum vs_executor *executor)
{
    const char *variable = getenv("D3D8SW_EXECUTOR");
    *executor = options->executor;
    if ((options->given & OPTION_EXECUTOR) || !variable || !variable[0])
        return true;
    return parse_executor("D3D8SW_EXECUTOR", variable, executor);
}
