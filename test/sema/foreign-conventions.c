// What `ms_abi`, `copy`, `__builtin_tgmath` and a register at file scope cannot be given.
// RUN: %expect -mhost %s
int number __attribute__((ms_abi));                     // warning: 'ms_abi' has an effect only on a function's type
void (__attribute__((ms_abi)) *pick(void))(int);        // error: 'ms_abi' could belong to either function
int copied __attribute__((copy(1)));                    // error: takes the name of a function or of a variable
register long kept asm("r15");                          // error: the only register that a variable at file scope can name
register double real asm("rsp");                        // error: must be an integer or a pointer
register char *top asm("rsp");
float single(float), narrow(double);

__attribute__((ms_abi)) void check(int count, ...) {
  __builtin_va_list list;
  __builtin_va_start(list, count);                      // error: 'va_start' is not supported in a function with 'ms_abi'
  top = 0;                                              // error: expression is not assignable
  __builtin_tgmath(single, 1, 2);                       // error: takes functions that have as many parameters
  __builtin_tgmath(single, narrow, "text");             // error: no form of this type-generic function suits
}
