/* -R warns of each thing that the C of 1978 lacks.
   RUN: %old -Werror -fsyntax-only %s
   RUN: %cem -R -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=warning:
*/
/* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning:
 */
unsigned char byte;
/* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning:
 */
unsigned short half;
/* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning:
 */
unsigned long whole;
/* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning:
 */
union { int one; } either = {1};
unsigned word;
