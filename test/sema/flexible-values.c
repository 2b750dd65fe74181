// Values for a flexible array member must not run into another part of the object.
// RUN: %expect %s
struct list { int count; char items[]; };
struct list alone = {2, {1, 2}};
struct { int before; struct list last; } ending = {0, {2, "a"}};
struct list unfilled[] = {{0}, {0, {}}};
struct list several[] = {{2, {1, 2}}, {0}};                       // error: only at the end of the whole object
struct { struct list first; int after; } middle = {{2, "a"}, 3};  // error: only at the end of the whole object
char once[] = {"\q"};                                             // warning: unknown escape
