/* C89 has no complaint of a line comment in an excluded group.
   RUN: %cem -std=c89 -pedantic -Werror -E %s | FileCheck %s
   CHECK: int kept;
*/
#if 0
// For another compiler: #endif
#else
int kept;
#endif
