// Lists that lack a value, a brace or a comma, or give a value twice.
// RUN: %expect -Wall -Wextra %s
struct point { int x, y; };
struct point half = {1};                                        // warning: the member 'y' has no initializer
int grid[2][2] = {1, 2, 3, 4};                                  // warning: braces of their own
const char *days[] = {"mon", "tue" "wed", "thu"};               // warning: is a comma missing
struct point twice = {.x = 1, .x = 2};                          // warning: replaces an earlier one

struct point zero = {0}, named = {.x = 1}, zeros[2] = {0}, inner[2] = {{0}};
const char *meant[] = {"a", ("b" "c"), "d"};
char rows[2][2] = {"a", "b"};
