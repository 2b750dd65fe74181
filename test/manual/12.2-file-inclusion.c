/* An included file ends in a newline, even if it was saved without one.
   RUN: rm -rf %t && mkdir %t && printf '#define LAST 1' > %t/unfinished.h
   RUN: %old -Werror -I%t -P %s | FileCheck %s
   CHECK: {{^}}value 1{{$}}
*/
#include "unfinished.h"
value LAST
