#include "fault.h"

static char first[8], second[8], third[8];

struct Packet {
  char name[8];
  int length;
  char body[8];
};

FAULT(heapOver, "heap-bounds", "Write past a heap block") { ((char*)hidden(malloc(8)))[eight] = 0; }
FAULT(heapUnder, "heap-bounds", "Read before a heap block") { sink = ((char*)hidden(malloc(8)))[-one]; }

FAULT(heapJump, "heap-bounds", "Jump from one heap block into another") {
  char* near = calloc(8, 1);
  char* far = hidden(calloc(8, 1));
  sink = near[(intptr_t)far - (intptr_t)near];
  free(near);
}

FAULT(heapWide, "heap-bounds", "Access that is wider than its block") { *(long*)hidden(malloc(3)) = 0; }
FAULT(shrunk, "heap-bounds", "Use of the old size after `realloc`") { ((char*)hidden(realloc(malloc(16), 8)))[eight] = 0; }

FAULT(stackOver, "stack-bounds", "Write past a local array, through a pointer") {
  char array[8];
  ((char*)hidden(array))[eight] = 0;
}

FAULT(stackUnder, "stack-bounds", "Write before a local array") {
  char array[8];
  ((char*)hidden(array))[-one] = 0;
}

FAULT(stackJump, "stack-bounds", "Jump from one local into another") {
  char near[8] = "", far[8] = "";
  sink = ((char*)hidden(near))[(intptr_t)far - (intptr_t)near];
}

FAULT(scalar, "stack-bounds", "Write of a `long` to a `char`") {
  char byte;
  *(long*)hidden(&byte) = 0;
}

static void readNext(int parameter) { sink = ((int*)hidden(&parameter))[one]; }
FAULT(parameter, "stack-bounds", "Walk on from a parameter") { readNext(1); }

FAULT(variableArray, "stack-bounds", "Write past a variable array") {
  char array[eight];
  ((char*)hidden(array))[eight] = 0;
}

FAULT(allocated, "stack-bounds", "Write past `alloca`") { ((char*)__builtin_alloca(eight))[eight] = 0; }
FAULT(compound, "stack-bounds", "Read past a compound literal") { sink = ((int*)hidden((int[]){1, 2}))[2 * one]; }
FAULT(globalOver, "global-bounds", "Write past a global") { ((char*)hidden(second))[eight] = 0; }
FAULT(globalUnder, "global-bounds", "Read before a global") { sink = ((char*)hidden(first))[-one]; }
FAULT(globalJump, "global-bounds", "Jump from one global into another") { sink = ((char*)hidden(first))[(intptr_t)third - (intptr_t)first]; }
FAULT(literal, "global-bounds", "Read past a string literal") { sink = ((char*)hidden("seven.."))[eight]; }

FAULT(table, "global-bounds", "Read past a string that a static table points to") {
  static const char* const names[] = {"on", "off"};
  sink = names[zero][3 * one];
}

FAULT(subscript, "index", "Index outside an array") { sink = second[eight]; }

FAULT(row, "index", "Index outside a row of a matrix") {
  static char matrix[4][8];
  sink = matrix[1][eight];
}

FAULT(member, "member-bounds", "`strcpy` past a member array") {
  struct Packet packet;
  strcpy(packet.name, hidden("eight..."));
}

FAULT(lastMember, "member-bounds", "Write past the last member, within the block") {
  struct Packet* packet = malloc(sizeof *packet + 8);
  ((char*)hidden(packet->body))[eight] = 0;
}

FAULT(copied, "stack-bounds", "`memcpy` past a local") {
  char array[4];
  memcpy(array, first, eight);
}

FAULT(filled, "global-bounds", "`memset` past a global") { memset(second, 0, eight + 1); }
FAULT(printed, "global-bounds", "`sprintf` past a global") { sprintf(second, "%d%d", 12345 * one, 6789); }
FAULT(joined, "heap-bounds", "`strcat` past a heap block") { strcat(strcpy(hidden(malloc(8)), "four"), hidden("more")); }

FAULT(unended, "stack-bounds", "`strlen` of an array without a zero") {
  char array[4] = {'a', 'b', 'c', 'd'};
  sink = strlen(hidden(array));
}

FAULT(scanned, "stack-bounds", "`sscanf` past a local") {
  char word[4];
  sscanf(hidden("eight..."), "%s", word);
}

FAULT(overlap, "overlap", "`memcpy` between overlapping ranges") { memcpy(first + 1, first, eight - 2); }

FAULT(stringOverlap, "overlap", "`strcpy` between overlapping strings") {
  char text[] = "  indented";
  strcpy(text, text + 2 * one);
}

FAULT(constant, "constant-write", "Write to a string literal") { *(char*)hidden("text") = 0; }
FAULT(nowhere, "null", "Access through a null pointer") { sink = ((struct Packet*)hidden(NULL))->length; }
FAULT(odd, "alignment", "Misaligned access") { *(int*)((char*)hidden(malloc(16)) + 1) = 0; }
