#include "system.h"

#include <dirent.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

FILE *system_open(const char *path, bool write)
{
    return fopen(path, write ? "wb" : "rb");
}

bool system_same_file(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* `name` is the last part of `path`. */
static void match_name(char *path, char *name)
{
    if (access(path, F_OK) == 0)
        return;
    char first = name[0];
    name[0] = '\0';
    DIR *folder = opendir(name == path ? "." : path);
    name[0] = first;
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strcasecmp(entry->d_name, name) == 0) {
            memcpy(name, entry->d_name, strlen(name) + 1);
            break;
        }
    }
    closedir(folder);
}

void system_match_case(char *path)
{
    for (char *name = path + strspn(path, "/"); *name; name += strspn(name, "/")) {
        char *end = name + strcspn(name, "/");
        char separator = *end;
        *end = '\0';
        match_name(path, name);
        *end = separator;
        name = end;
    }
}

int main(int argc, char **argv)
{
    return vstool_main(argc, argv);
}
