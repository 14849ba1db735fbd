#include "commands.h"
#include "report.h"
#include "system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_USAGE = 2 };

static const char help[] =
    "Usage: vstool COMMAND FILE [OPTION]...\n"
    "Assemble, check and run Direct3D vertex shaders, and look inside d3d8sw's captures.\n"
    "\n"
    "Commands for a shader, as text or as bytecode:\n"
    "  asm IN -o OUT     write its bytecode\n"
    "  dis IN [-o OUT]   print it as text that assembles to the same bytecode\n"
    "  check IN          report each rule of its profile that it breaks, and its slots\n"
    "  run IN            run it once, and print each output that it writes\n"
    "\n"
    "Commands for a captured frame:\n"
    "  list CAPTURE [--draw N]            list its draws, or show one in full\n"
    "  trace CAPTURE --draw N --vertex N  follow one vertex through its shader\n"
    "  nan CAPTURE [--draw N]             find the instruction that first makes a NaN\n"
    "  export CAPTURE --draw N -o OUT     write a draw's mesh as Wavefront OBJ\n"
    "\n"
    "Options:\n"
    "  -o OUT            write to OUT\n"
    "  -I FOLDER         look there for an #include, after the including file's folder\n"
    "  -D NAME[=TEXT]    define a macro; TEXT is 1 unless given\n"
    "  --set R=X,Y,Z,W   for run and trace: set a register such as v0, c4 or cb0[2].\n"
    "                    A value is a float, nan, inf, or raw bits such as 0x7f800000\n"
    "  --hex             print values as raw bits\n"
    "  --trace           for run: show each instruction's sources and result\n"
    "  --executor NAME   auto, reference, sse2 or avx2; D3D8SW_EXECUTOR sets the default\n"
    "  --draw N          a capture's draw, from 0. asm, dis and check then take its shader\n"
    "  --vertex N        a vertex, by its number in the game's vertex buffers\n"
    "  --position R      for export: the input that holds positions, such as v0, or oPos\n"
    "                    for the mesh as the shader posed it\n"
    "  -h, --help        print this help\n"
    "  --version         print the version\n"
    "\n"
    "A file named - is standard input, or standard output.\n"
    "The exit status is 0 for success, 1 for bad input or a broken rule, 2 for bad usage.\n"
    "\n"
    "Example:\n"
    "  vstool run toon.vsh --set c4=0,1,0,0 --set v0=1,2,3,1 --trace\n";

enum {
    TEXT_OPTIONS = OPTION_INCLUDE | OPTION_DEFINE,
    RUN_OPTIONS = OPTION_SET | OPTION_HEX | OPTION_EXECUTOR,
};

static const struct command {
    const char *name;
    bool (*run)(const struct options *options);
    uint32_t allowed;
    uint32_t required;
} commands[] = {
    {"asm", command_asm, TEXT_OPTIONS | OPTION_DRAW, OPTION_OUTPUT},
    {"dis", command_dis, TEXT_OPTIONS | OPTION_DRAW | OPTION_OUTPUT, 0},
    {"check", command_check, TEXT_OPTIONS | OPTION_DRAW, 0},
    {"run", command_run, TEXT_OPTIONS | RUN_OPTIONS | OPTION_TRACE, 0},
    {"list", command_list, OPTION_DRAW | OPTION_HEX, 0},
    {"trace", command_trace, RUN_OPTIONS, OPTION_DRAW | OPTION_VERTEX},
    {"nan", command_nan, OPTION_DRAW | OPTION_HEX, 0},
    {"export", command_export, OPTION_POSITION, OPTION_DRAW | OPTION_OUTPUT},
};

static int dispatch(const struct options *options)
{
    if (options->given & (OPTION_HELP | OPTION_VERSION)) {
        fputs(options->given & OPTION_HELP ? help : "vstool " D3D8SW_VERSION "\n", stdout);
        return EXIT_SUCCESS;
    }
    if (!options->command) {
        report(NULL, "no command given");
        return EXIT_USAGE;
    }
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        if (strcmp(options->command, commands[i].name) != 0)
            continue;
        if (!options_fit(options, commands[i].allowed, commands[i].required))
            return EXIT_USAGE;
        return commands[i].run(options) ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    report(NULL, "unknown command '%s'", options->command);
    return EXIT_USAGE;
}

int vstool_main(int argc, char **argv)
{
    struct options options;
    int status = options_parse(&options, argc, argv) ? dispatch(&options) : EXIT_USAGE;
    options_free(&options);
    if (status == EXIT_USAGE)
        fputs("Try 'vstool --help'.\n", stderr);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        report(NULL, "cannot write to standard output: %s", strerror(errno));
        return EXIT_FAILURE;
    }
    return status;
}
