/* A folder with a game in it that can be run. */
#ifndef TESTS_INSTALL_H
#define TESTS_INSTALL_H

#include "d3d8/player/child.h"
#include "d3d8/player/game.h"

static inline void install_small_game(const char *settings)
{
    game_install();
    game_write_text("d3d8sw.ini", settings);
    game_copy("programs\\small_game.exe", "small_game.exe");
}

#endif
