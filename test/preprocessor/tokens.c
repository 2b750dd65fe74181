// RUN: %cem --emit=tokens %s | FileCheck %s

// CHECK:      [[@LINE+5]]:1: identifier a
// CHECK-NEXT: punctuator ++
// CHECK-NEXT: punctuator +
// CHECK-NEXT: number 0xe+1
// CHECK-NEXT: punctuator <:
a+++0xe+1<:

// CHECK-NEXT: keyword __const__
// CHECK-NEXT: identifier $a
// CHECK-NEXT: character u'x'
// CHECK-NEXT: string u8"y"
__const__ $a u'x' u8"y"

// The two spellings of a letter make one name.
// CHECK-NEXT: number 1
#define caf\u00e9 1
café

// Names that differ only after many letters are different.
// CHECK-NEXT: number 2
// CHECK-NEXT: identifier a_name_that_is_longer_than_thirty_two_letters_b
#define a_name_that_is_longer_than_thirty_two_letters_a 2
a_name_that_is_longer_than_thirty_two_letters_a a_name_that_is_longer_than_thirty_two_letters_b
