/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/sibling.h"

#include <string.h>
#include <unistd.h>

bool cli_find_sibling(const char *name, char path[PATH_MAX])
{
    const size_t name_bytes = strlen(name) + 1;
    const ssize_t length = readlink("/proc/self/exe", path, PATH_MAX - name_bytes);
    path[length > 0 ? length : 0] = '\0';
    char *slash = strrchr(path, '/');
    if (slash == NULL)
        return false;
    memcpy(slash + 1, name, name_bytes);
    return access(path, X_OK) == 0;
}
