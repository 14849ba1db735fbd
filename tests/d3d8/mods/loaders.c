/* A loader in front of our DLL. */
#include "install.h"

TEST(the_dll_works_under_another_name_behind_a_loader)
{
    install_small_game("capture_frame = 3\nplugins = .");
    REQUIRE(MoveFileW(game_path("d3d8.dll").text, game_path("d3d8_chained.dll").text));
    game_copy("programs\\forwarder.dll", "d3d8.dll");
    game_copy("programs\\plugin.dll", "a.asi");

    const char *output = game_run("small_game.exe");
    CHECK_ONCE(output, "Direct3DCreate8 is passed on\na.asi starts\n");
    /* The game exits with its device alive. */
    CHECK_ONCE(output, "capture_frame = 3 was not reached: the game has shown 2 frames\n");
}
