#include "player/font.h"

#include <string.h>

static const struct {
    const char *characters;
    const char *rows[FONT_HEIGHT];
} strips[] = {
    {"0123456789.ACD",
     {
         " ###    #    ###  ####  #  #  #####  ###  #####  ###   ###         ###   #### #### ",
         "#   #  ##   #   #     # #  #  #     #         # #   # #   #       #   # #     #   #",
         "#   # # #       #     # #  #  ####  #        #  #   # #   #       #   # #     #   #",
         "#   #   #     ##   ###  #####     # ####     #   ###   ####       ##### #     #   #",
         "#   #   #    #        #    #      # #   #   #   #   #     #       #   # #     #   #",
         "#   #   #   #         #    #      # #   #   #   #   #     #  ##   #   # #     #   #",
         " ###  ##### ##### ####     #  ####   ###    #    ###   ###   ##   #   #  #### #### ",
     }},
    {"EFGHIMNPRSTVW",
     {
         "##### #####  #### #   #  ###  #   # #   # ####  ####   #### ##### #   # #   #",
         "#     #     #     #   #   #   ## ## ##  # #   # #   # #       #   #   # #   #",
         "#     #     #     #   #   #   # # # ##  # #   # #   # #       #   #   # #   #",
         "####  ####  #  ## #####   #   # # # # # # ####  ####   ###    #   #   # # # #",
         "#     #     #   # #   #   #   #   # #  ## #     #  #      #   #    # #  # # #",
         "#     #     #   # #   #   #   #   # #  ## #     #   #     #   #    # #  # # #",
         "##### #      ###  #   #  ###  #   # #   # #     #   # ####    #     #    # # ",
     }},
};

bool font_has_ink(char character, unsigned x, unsigned y)
{
    if (!character || x >= FONT_WIDTH || y >= FONT_HEIGHT)
        return false;
    for (size_t i = 0; i < sizeof strips / sizeof *strips; i++) {
        const char *found = strchr(strips[i].characters, character);
        if (found)
            return strips[i].rows[y][(found - strips[i].characters) * (FONT_WIDTH + 1) + x] == '#';
    }
    return false;
}
