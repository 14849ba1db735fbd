/* bench_frames [OPTION...] [WORD...]: whole frames, on our DLL and on a peer's in turn. It runs the
 * cases whose names hold one of the words. tests/bench/run puts the DLLs beside it.
 *
 *   --list          prints the names
 *   --rounds N      how often the DLLs take turns
 *   --dxvk FOLDER   the peer is DXVK's d3d8 in place of Wine's builtin, and ours runs on its d3d9
 *   --given-peer    the peer is d3d8-peer.dll
 *   --before-null   only checks the pictures of the tables that suit the null driver
 *   --on-null       only times those tables
 *   --one-round NAME   see rounds.h */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "measure.h"
#include "rounds.h"

static const struct table *const tables[] = {&present_table, &cliff_table, &finished_table};

static struct {
    bool lists;
    int rounds;
    enum { WHOLE_RUN, BEFORE_NULL, ON_NULL } part;
    enum peer_kind peer;
    const char *dxvk_folder, *one_round;
    char **words;
    int word_count;
} options = {.rounds = 3};

static bool any_name_holds(const char *word)
{
    for (size_t t = 0; t < ARRAYSIZE(tables); t++)
        for (size_t i = 0; i < tables[t]->count; i++)
            if (strstr(tables[t]->name(i), word))
                return true;
    return false;
}

static bool is_chosen(const char *name)
{
    for (int i = 0; i < options.word_count; i++)
        if (strstr(name, options.words[i]))
            return true;
    return !options.word_count;
}

static void read_options(int argc, char **argv)
{
    options.words = argv;
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--list")) {
            options.lists = true;
        } else if (!strcmp(argv[i], "--rounds")) {
            if (++i == argc || (options.rounds = atoi(argv[i])) < 1)
                fail("--rounds needs a number above 0");
        } else if (!strcmp(argv[i], "--dxvk")) {
            if (++i == argc)
                fail("--dxvk needs a folder");
            options.peer = PEER_DXVK;
            options.dxvk_folder = argv[i];
        } else if (!strcmp(argv[i], "--one-round")) {
            if (++i == argc)
                fail("--one-round needs a name");
            options.one_round = argv[i];
        } else if (!strcmp(argv[i], "--given-peer")) {
            options.peer = PEER_GIVEN;
        } else if (!strcmp(argv[i], "--before-null")) {
            options.part = BEFORE_NULL;
        } else if (!strcmp(argv[i], "--on-null")) {
            options.part = ON_NULL;
        } else if (any_name_holds(argv[i])) {
            argv[options.word_count++] = argv[i];
        } else {
            fail("no case has '%s' in its name; --list shows them", argv[i]);
        }
    }
}

static void print_setup(void)
{
    static const char *const peers[] = {
        [PEER_BUILTIN] = "Wine's builtin", [PEER_DXVK] = "DXVK's", [PEER_GIVEN] = "the given"};
    FARPROC version = GetProcAddress(GetModuleHandleA("ntdll.dll"), "wine_get_version");

    printf(
        "\n%d-bit code on Wine %s, with %s driver. Ours is on %s d3d9, and the peer is %s d3d8.\n",
        (int)sizeof(void *) * 8, version ? ((const char *(*)(void))(void (*)(void))version)() : "?",
        options.part == ON_NULL ? "the null" : "a drawing",
        options.peer == PEER_DXVK ? "DXVK's" : "Wine's", peers[options.peer]);
}

static void check_table(const struct table *table)
{
    for (size_t i = 0; i < table->count; i++) {
        if (is_chosen(table->name(i))) {
            printf("Checking %s\n", table->name(i));
            table->check(i);
        }
    }
}

static void time_table(const struct table *table)
{
    bool has_rows = false;

    for (size_t i = 0; i < table->count; i++) {
        if (!is_chosen(table->name(i)))
            continue;
        if (!has_rows) {
            print_setup();
            printf("\n%-25s%s\n", "case", table->heading);
            has_rows = true;
        }
        const struct figures best = best_of_rounds(table->name(i), options.rounds);
        printf("%-25s", table->name(i));
        table->print(i, best, options.part == ON_NULL);
    }
    if (has_rows)
        printf("\n%s", table->legend);
}

static void run_table(const struct table *table)
{
    const bool suits_null_driver = table->check;

    if (table->check && options.part != ON_NULL)
        check_table(table);
    if (options.part == WHOLE_RUN || suits_null_driver == (options.part == ON_NULL))
        time_table(table);
}

static void run_one_round(void)
{
    for (size_t t = 0; t < ARRAYSIZE(tables); t++)
        for (size_t i = 0; i < tables[t]->count; i++)
            if (!strcmp(tables[t]->name(i), options.one_round))
                report_round(tables[t]->measure(i));
}

int main(int argc, char **argv)
{
    setvbuf(stdout, NULL, _IONBF, 0);
    read_options(argc, argv);
    if (options.lists) {
        for (size_t t = 0; t < ARRAYSIZE(tables); t++)
            for (size_t i = 0; i < tables[t]->count; i++)
                puts(tables[t]->name(i));
        return EXIT_SUCCESS;
    }
    contenders_load(options.peer, options.dxvk_folder);
    if (options.one_round) {
        run_one_round();
        return EXIT_SUCCESS;
    }
    if (driver_draws(contender(PEER, false)) == (options.part == ON_NULL))
        fail(options.part == ON_NULL ? "the driver draws, so it is not Mesa's null driver"
                                     : "the driver draws nothing; is GALLIUM_NOOP set?");
    for (size_t t = 0; t < ARRAYSIZE(tables); t++)
        run_table(tables[t]);
    return EXIT_SUCCESS;
}
