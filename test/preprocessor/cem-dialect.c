// Under -std=cem a macro's text is characters.
// RUN: env SOURCE_DATE_EPOCH=533918723 %cem -P -std=cem %s 2>%t | FileCheck %s --strict-whitespace
// RUN: FileCheck %s --check-prefix=WARN --implicit-check-not=warning: <%t

// CHECK: ('d' & 037) "n + 1 is %d\n" "xs"
#define control(c) ('c' & 037)
#define show(x, n) "x is %d\n" "xs"
control(d) show(n + 1, unused)

// CHECK: {1, 2} a[3, 4]
#define same(x) x
same({1, 2}) same(a[3, 4])

// CHECK: "Tue Dec  2 14:45:23 1986"
__DATE__

// CHECK: cut
#define a_name_of_exactly_thirty_two_letters cut
a_name_of_exactly_thirty_two_lettuces

#define loop (loop)
// WARN: [[@LINE+1]]:1: warning: macro 'loop' is used recursively
loop

#ifdef loop and anything at all
#endif loop
