// Records follow the sizes, alignments and bit-field rule of the model.
// RUN: %cem -fsyntax-only -mem22 -DEXPECTED='10, 2, 1, 1, 6' %s
// RUN: %cem -fsyntax-only -mem44 -DEXPECTED='12, 4, 1, 1, 12' %s
// RUN: %cem -fsyntax-only -mhost -DEXPECTED='16, 8, 1, 1, 4' %s
// RUN: %cem -fsyntax-only -mem22 -Vd8.8 -DEXPECTED='16, 8, 1, 1, 6' %s
// RUN: %cem -fsyntax-only -mem22 -VS.4U2 -DEXPECTED='12, 2, 4, 2, 8' %s
#define CHECK(mixedSize, realOffset, structSize, unionSize, bitsSize) \
  _Static_assert(sizeof(struct mixed) == mixedSize && __builtin_offsetof(struct mixed, real) == realOffset, ""); \
  _Static_assert(sizeof(struct { char c; }) == structSize && sizeof(union { char c; }) == unionSize, ""); \
  _Static_assert(sizeof(struct { char before; int field : 3; char after; }) == bitsSize, "")
#define APPLY(...) CHECK(__VA_ARGS__)
struct mixed { char c; double real; };
APPLY(EXPECTED);

_Static_assert(sizeof(struct __attribute__((packed)) { char c; double real; int a : 3, b : 6; }) == 11, "");
_Static_assert(sizeof(struct { char c; _Alignas(16) char aligned; }) == 32, "");
_Static_assert(sizeof(enum __attribute__((packed)) { small = 255 }) == 1, "");
#pragma pack(push, 1)
_Static_assert(sizeof(struct { char c; double real; }) == 9, "");
#pragma pack(pop)
