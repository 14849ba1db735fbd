/* base/watch.c, on the file system's real notifications. */
#include "base/watch.h"

#include "base/log.h"
#include "d3d8/player/game.h"

#include <stdio.h>
#include <string.h>

/* Only so that a failure ends. */
enum { MOST_POLLS = 1000, POLL_MILLISECONDS = 10 };

void log_alert(const char *format, ...)
{
    CHECK_THAT(false, "an alert: %s", format);
}

/* Each reported path, as "<path>". */
static char reported[1 << 16];

static void keep_path(void *context, const char *path)
{
    const size_t used = strlen(reported);

    (void)context;
    snprintf(reported + used, sizeof(reported) - used, "<%s>", path);
}

static struct watch *open_pack(struct watch *(*open)(const char *))
{
    char folder[3 * MAX_PATH];

    REQUIRE(WideCharToMultiByte(CP_UTF8, 0, game_path("pack").text, -1, folder, sizeof(folder),
                                NULL, NULL));
    struct watch *watch = open(folder);
    REQUIRE(watch);
    reported[0] = 0;
    watch_list(watch, keep_path, NULL);
    return watch;
}

static void await_report(struct watch *watch, const char *path, bool exists)
{
    char part[MAX_PATH];

    test_case("%s", path);
    snprintf(part, sizeof(part), "<%s>", path);
    for (int i = 0; i < MOST_POLLS && !(strstr(reported, part) && watch_has(watch, path) == exists);
         i++) {
        Sleep(POLL_MILLISECONDS);
        watch_poll(watch, keep_path, NULL);
    }
    CHECK(strstr(reported, part));
    CHECK_EQUAL(watch_has(watch, path), exists);
}

static void write_and_await(struct watch *watch, const char *path)
{
    char full[MAX_PATH];

    reported[0] = 0;
    snprintf(full, sizeof(full), "pack\\%s", path);
    game_write_text(full, "new");
    await_report(watch, path, true);
}

static void move(const char *from, const char *to)
{
    reported[0] = 0;
    REQUIRE(MoveFileW(game_path(from).text, game_path(to).text));
}

static void make_pack(void)
{
    game_install();
    game_make_folder("pack");
    game_make_folder("pack\\cars");
    game_make_folder("pack\\cars\\old");
    game_write_text("pack\\top", "old");
    game_write_text("pack\\cars\\old\\\u00e9t\u00e9", "old");
}

TEST(files_in_subfolders_are_listed_and_followed)
{
    make_pack();
    struct watch *watch = open_pack(watch_open);
    CHECK_EQUAL(occurrences(reported, "<"), 2);
    CHECK_ONCE(reported, "<cars\\old\\\u00e9t\u00e9>");
    CHECK(watch_has(watch, "CARS/Old/\u00c9T\u00c9") && !watch_has(watch, "cars"));

    write_and_await(watch, "cars\\old\\\u00e9t\u00e9");
    CHECK_EQUAL(occurrences(reported, "<top>"), 0);
    game_make_folder("pack\\cars\\new");
    write_and_await(watch, "cars\\new\\a");
    write_and_await(watch, "cars\\new\\b");
    REQUIRE(DeleteFileW(game_path("pack\\cars\\new\\b").text));
    await_report(watch, "cars\\new\\b", false);

    reported[0] = 0;
    watch_retry(watch, "top");
    await_report(watch, "top", true);
    watch_close(watch);
}

TEST(a_subfolder_may_be_renamed_and_moved_out_and_in)
{
    make_pack();
    struct watch *watch = open_pack(watch_open);

    move("pack\\cars", "pack\\vans");
    await_report(watch, "cars\\old\\\u00e9t\u00e9", false);
    await_report(watch, "vans\\old\\\u00e9t\u00e9", true);
    write_and_await(watch, "vans\\old\\a");
    move("pack\\vans", "vans");
    await_report(watch, "vans\\old\\a", false);
    move("vans", "pack\\buses");
    await_report(watch, "buses\\old\\a", true);
    write_and_await(watch, "buses\\old\\a");
    CHECK_EQUAL(occurrences(reported, "<top>"), 0);
    watch_close(watch);
}

TEST(the_folder_itself_may_come_and_go)
{
    make_pack();
    move("pack", "aside");
    struct watch *watch = open_pack(watch_open_without_subfolders);
    CHECK_TEXT(reported, "");

    move("aside", "pack");
    await_report(watch, "top", true);
    CHECK_TEXT(reported, "<top>");
    move("pack", "aside");
    await_report(watch, "top", false);
    watch_close(watch);
}

/* Their names overflow the buffer for notifications. */
TEST(none_of_many_files_written_at_once_is_missed)
{
    enum { FILES = 600 };
    char name[96];

    make_pack();
    struct watch *watch = open_pack(watch_open);
    reported[0] = 0;
    for (int i = 0; i < FILES; i++) {
        snprintf(name, sizeof(name), "pack\\cars\\%060d", i);
        game_write_text(name, "new");
    }
    await_report(watch, name + strlen("pack\\"), true);
    for (int i = 0; i < FILES; i++) {
        snprintf(name, sizeof(name), "cars\\%060d", i);
        await_report(watch, name, true);
    }
    CHECK_EQUAL(occurrences(reported, "<top>"), 0);
    watch_close(watch);
}
