// With -mcpu=, cem has arm-none-eabi-gcc's macros and integer types.
// RUN: %cem -marm -mcpu=cortex-m7 -mfloat-abi=hard -mfpu=fpv5-sp-d16 -fsyntax-only %s
// RUN: %if arm-none-eabi-gcc %{ arm-none-eabi-gcc -ffreestanding -mcpu=cortex-m7 -mfloat-abi=hard -mfpu=fpv5-sp-d16 -fsyntax-only %s %}
#include <stdint.h>
#define IS(type, other) _Static_assert(__builtin_types_compatible_p(type, other), #type)
_Static_assert(__arm__ && __thumb2__ && __ARM_ARCH_7EM__ && __ARM_ARCH_PROFILE == 'M', "the core");
_Static_assert(__ARM_PCS_VFP && __ARM_FP == 4, "its floats");
IS(uint32_t, unsigned long);
IS(__typeof__(INT32_C(1)), long);
IS(uintptr_t, unsigned);
IS(int_fast8_t, int);
IS(uint_fast16_t, unsigned);
IS(int_fast32_t, int);
