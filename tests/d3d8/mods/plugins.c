/* The `plugins` setting. Plugins are never unloaded, so each test runs a game of its own. */
#include "install.h"

#include <stdio.h>
#include <string.h>

static const char *in_folder(const char *name)
{
    static char path[MAX_PATH];

    snprintf(path, sizeof(path), "scripts\\%s", name);
    return path;
}

static void install(const char *settings)
{
    install_small_game(settings);
    game_make_folder("scripts");
}

static void add_plugin(const char *name)
{
    game_copy("programs\\plugin.dll", in_folder(name));
}

TEST(plugins_start_in_order_before_the_first_device)
{
    install("plugins = scripts");
    add_plugin("c.Asi");
    add_plugin("a.asi");
    add_plugin("B.ASI");
    add_plugin("d.asi.off");
    add_plugin("e.asix");
    game_make_folder(in_folder("f.asi"));
    game_copy("programs\\needy_plugin.dll", in_folder("g.asi"));
    game_copy("programs\\dependency.dll", in_folder("dependency.dll"));
    const char *output = game_run("small_game.exe");
    CHECK_ONCE(
        output,
        "the game starts\na.asi starts\nB.ASI starts\nc.Asi starts\na plugin has the dependency\n");
    CHECK_EQUAL(occurrences(output, "d3d8sw:"), 0);

    game_write_text("d3d8sw.ini", "");
    CHECK_EQUAL(occurrences(game_run("small_game.exe"), ".asi"), 0);
}

static void add_damaged_plugins(void)
{
    static struct contents dll;

    add_plugin("cut.asi");
    dll = *game_read(in_folder("cut.asi"));
    game_write(in_folder("cut.asi"), dll.text, 600);
    IMAGE_NT_HEADERS *headers = (void *)(dll.text + ((IMAGE_DOS_HEADER *)dll.text)->e_lfanew);
    headers->FileHeader.Machine =
        sizeof(void *) == 4 ? IMAGE_FILE_MACHINE_AMD64 : IMAGE_FILE_MACHINE_I386;
    game_write(in_folder("foreign.asi"), dll.text, dll.size);
    game_write_text(in_folder("empty.asi"), "");
    game_write_text(in_folder("page.asi"), "<html>This download has moved.</html>");
    game_copy("programs\\small_game.exe", in_folder("program.asi"));
}

TEST(a_plugin_that_does_not_load_is_reported_and_skipped)
{
    install("plugins = scripts");
    add_damaged_plugins();
    game_copy("programs\\needy_plugin.dll", in_folder("needy.asi"));
    add_plugin("unwilling.asi");
    add_plugin("z.asi");

    const char *output = game_run("small_game.exe");
    CHECK_ONCE(output, "plugin cut.asi is skipped: it is damaged");
    CHECK_ONCE(output, "plugin empty.asi is skipped: it is damaged, or is not a DLL\n");
    CHECK_ONCE(output, "plugin page.asi is skipped: it is damaged, or is not a DLL\n");
    CHECK_ONCE(output, "plugin program.asi is skipped: it is damaged, or is not a DLL\n");
    CHECK_ONCE(output, sizeof(void *) == 4
                           ? "foreign.asi is skipped: it is 64-bit, and the game is 32-bit\n"
                           : "foreign.asi is skipped: it is 32-bit, and the game is 64-bit\n");
    CHECK_ONCE(output, "plugin needy.asi is skipped: it needs dependency.dll, which is missing\n");
    CHECK_ONCE(output, "plugin unwilling.asi is skipped: it refused to start\n");
    CHECK_ONCE(output, "z.asi starts\n");

    game_write_text("d3d8sw.ini", "plugins = nowhere");
    CHECK_ONCE(game_run("small_game.exe"), "plugins: cannot read the folder nowhere: ");
}

TEST(a_plugin_may_use_direct3d_while_it_loads)
{
    install("plugins = scripts");
    add_plugin("device.asi");
    add_plugin("early.asi");
    add_plugin("thread.asi");

    const char *output = game_run("small_game.exe");
    CHECK_ONCE(output, "device.asi had a device\n");
    CHECK_ONCE(output, "early.asi starts\n");
    CHECK_ONCE(output, "thread.asi had a device\n");
}

TEST(plugins_wait_if_direct3d_is_made_in_a_dll_main)
{
    install("plugins = scripts");
    game_copy("programs\\plugin.dll", "early.dll");
    add_plugin("a.asi");
    CHECK_ONCE(game_run("small_game.exe early.dll"), "the game starts\na.asi starts\n");
}

TEST(a_plugin_that_another_loader_has_loaded_is_left_alone)
{
    install("plugins = scripts\nlog = errors");
    add_plugin("a.asi");

    const char *output = game_run("small_game.exe scripts\\a.asi");
    CHECK_ONCE(output, "plugin a.asi was loaded already\n");
    CHECK_EQUAL(occurrences(output, "a.asi starts"), 0);
}

TEST(a_plugins_hook_sees_the_call_that_loaded_it)
{
    install("plugins = scripts");
    add_plugin("import.asi");
    CHECK_ONCE(game_run("small_game.exe"), "import.asi sees Direct3DCreate8\n");
    if (sizeof(void *) != 4)
        return;

    add_plugin("detour.asi");
    const char *output = game_run("small_game.exe");
    CHECK_ONCE(output, "import.asi sees Direct3DCreate8\n");
    CHECK_ONCE(output, "detour.asi sees Direct3DCreate8\n");

    REQUIRE(DeleteFileW(game_path(in_folder("import.asi")).text));
    CHECK_ONCE(game_run("small_game.exe"), "detour.asi sees Direct3DCreate8\n");

    /* An older hook has seen that call already. */
    REQUIRE(MoveFileW(game_path(in_folder("detour.asi")).text, game_path("detour.dll").text));
    add_plugin("import.asi");
    CHECK_ONCE(game_run("small_game.exe detour.dll"), "detour.dll sees Direct3DCreate8\n");
}
