// Only an integer constant expression becomes a null pointer constant by a cast to `void *`.
// RUN: %cem -w -fsyntax-only %s
// RUN: %if gcc %{ gcc -w -fsyntax-only %s %}
#define IS_NULL_CONSTANT(value) _Generic(1 ? (float*)0 : (value), float*: 1, default: 0)
_Static_assert(IS_NULL_CONSTANT((void*)(2 - 2)) && IS_NULL_CONSTANT((void*)(char)0), "");
_Static_assert(!IS_NULL_CONSTANT((void*)(char*)0), "");
_Static_assert(!IS_NULL_CONSTANT((void*)((long)(void*)0 + 0)), "");
_Static_assert(!IS_NULL_CONSTANT(1 ? (void*)0 : (void*)0), "");
