/* -V sets sizes and alignments; a number that is left out keeps its default.
   RUN: %old -Vs2.1i2.2l4.2p4.2f4.2d8.2 --run %s | FileCheck %s --check-prefix=ALL
   RUN: %old -Vl8 -Vd.8 -Vf8 --run %s | FileCheck %s --check-prefix=SOME
   RUN: %old -VS.2U.4 --run %s | FileCheck %s --check-prefix=RECORDS
   ALL:     s2.1 i2.2 l4.2 p4.2 f4.2 d8.2 S1 U1
   SOME:    s2.2 i4.4 l8.4 p4.4 f8.4 d8.8 S1 U1
   RECORDS: s2.2 i4.4 l4.4 p4.4 f4.4 d8.4 S2 U4
*/
#define SHOW(letter, type) \
  printf("letter%d.%d ", sizeof(type), sizeof(struct { char before; type after; }) - sizeof(type))
main() {
  SHOW(s, short); SHOW(i, int); SHOW(l, long); SHOW(p, char *); SHOW(f, float); SHOW(d, double);
  printf("S%d U%d\n", sizeof(struct { char one; }), sizeof(union { char one; }));
  return 0;
}
