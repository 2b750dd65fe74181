// What C23 forbids is an error.
// RUN: not %cem -std=c23 -mem22 -fsyntax-only -ferror-limit=0 %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: :[[@LINE+1]]:{{.*}} error: the value of a 'constexpr' object is not exactly representable in 'unsigned int'
constexpr unsigned negative = -1;
// CHECK: :[[@LINE+1]]:{{.*}} error: the value of a 'constexpr' object is not exactly representable in 'float'
constexpr float tenth = 0.1;
// CHECK: :[[@LINE+1]]:{{.*}} error: a 'constexpr' integer cannot be initialized with 'double'
constexpr int whole = 1.0;
// CHECK: :[[@LINE+1]]:{{.*}} error: a 'constexpr' pointer must be null
constexpr const char* text = "a";
// CHECK: :[[@LINE+1]]:{{.*}} error: a 'constexpr' object needs an initializer
constexpr int bare;
// CHECK: :[[@LINE+1]]:{{.*}} error: a 'constexpr' object cannot have type 'volatile int'
constexpr volatile int shaky = 1;
// CHECK: :[[@LINE+1]]:{{.*}} error: incompatible types initializing 'int' with 'nullptr_t'
int number = nullptr;
// CHECK: :[[@LINE+1]]:{{.*}} error: invalid operands to '<'
int order = nullptr < nullptr;
// CHECK: :[[@LINE+1]]:{{.*}} error: 'auto' needs a plain name and an initializer
auto unknown;
// CHECK: :[[@LINE+1]]:{{.*}} error: a signed '_BitInt' can have from 2 to 64 bits on this model, not 65
_BitInt(65) wide;
// CHECK: :[[@LINE+1]]:{{.*}} error: the value 256 of 'Past' does not fit in 'unsigned char'
enum byte : unsigned char { Last = 255, Past };
// CHECK: :[[@LINE+1]]:{{.*}} error: 'enum byte' was declared with another underlying type
enum byte : short;
// CHECK: :[[@LINE+1]]:{{.*}} error: 'float' cannot be the underlying type of an enum
enum real : float { One };
struct point { int x; };
// CHECK: :[[@LINE+1]]:{{.*}} error: redefinition of 'struct point' with different content
struct point { int y; };
// CHECK: :[[@LINE+1]]:{{.*}} error: a type name can have a storage class only in a compound literal
int cast = (static int)1;
void none();
// CHECK: :[[@LINE+1]]:{{.*}} error: too many arguments
void caller() { none(1); }
// CHECK: :[[@LINE+1]]:{{.*}} error: a 'u8' character constant must be one byte of UTF-8
int letter = u8'é';
// CHECK: :[[@LINE+1]]:{{.*}} error: this floating type is not supported on this model
_Float16 half;
// CHECK: :[[@LINE+1]]:{{.*}} error: unknown parameter 'zip' of '#embed'
#embed "Inputs/data.bin" zip(1)
