// Every peephole rule. A rule is
//
//     instructions => instructions [if condition]
//
// and is matched from right to left. The first rule that fits is applied, until none does.
//
//   a, x, ...   any operand; the same one where the letter comes again
//   w, d, p     the sizes of a word, of two words and of a pointer; `bits` is a word's width
//   X:w         all the instructions that compute one value of that size
//   cii a b     a conversion, with the two `loc` before it
//   {adi adu}   one rule for each word; the braces of a rule go in step
//   {CC}        the six conditions; {NOT} has their opposites, and {SWAP} their mirror images
//
// Conditions have C's operators, and:
//
//   checked     the program runs under --check, so nothing that can trap may go or change
//   small       bytes matter more than time
//   wraps       signed arithmetic wraps, and so can stand for unsigned
//   ours        cem compiled the module, so its conversions never trap
//   i8080, i8086, intel   the back end is that one, or either: the low word of a pair is on top, and first in
//   memory looping     the code is in a loop; known only while tuning fits(a)     a is a signed word;
//   unsigned(a) is the low word of a, without a sign power(a)    a is a power of two, which log(a) gives;
//   and(a, b), or(a, b) and shifted(a, b) work on bits variable(x) the local x is a variable, which nothing
//   can reach through a pointer together(a, b)  both offsets lie in one slot of the frame pure(X)     X has
//   no effects; commute(X, Y): their order does not matter loads(X, x) X is just a load of the local x
//   length(X)   its number of instructions; constant(X): it is `loc` or `ldc`

#include "em/optimiser/pattern.h"

namespace cem::em::optimiser {
namespace {

constexpr std::string_view expandingRules = R"(
{lil sil} x => lol x, {loi sti} w                          if p == w
{lil sil} x => ldl x, {loi sti} w                          if p == d
{inl del} x => lol x, loc 1, {adi sbi} w, stl x
{ine dee} g => loe g, loc 1, {adi sbi} w, ste g
{zrl zre} x => loc 0, {stl ste} x
{inc dec} => loc 1, {adi sbi} w
{lof stf ldf sdf} a => adp a, {loi sti loi sti} {w w d d}
zer {w d} => {loc ldc} 0                                   if {w d} <= 8
)";

constexpr std::string_view simplifyingRules = R"(
# Operations that do nothing
{asp adp} 0 =>
asp a, asp b => asp a+b                                    if small
loc 0, {adi adu sbi sbu ior xor ads} w =>
ldc 0, {adi adu sbi sbu ior xor ads} d =>
loc 0, {slu sri sru} n =>
loc 1, {mli mlu dvi dvu} w =>
ldc 1, {mli mlu dvi dvu} d =>
{loc ldc} -1, and {w d} =>
{loc ldc} 0, mli {w d} => asp {w d}, {loc ldc} 0           if !checked
{loc ldc loc ldc} 0, {and and mlu mlu} {w d w d} => asp {w d w d}, {loc ldc loc ldc} 0
{lol ldl loe lde} x, {stl sdl ste sde} x =>
{com ngf} n, {com ngf} n =>
{cii ciu cui cuu} n n =>                                   if ours && n >= w
cff n n =>
lin a, lin b => lin b

# Addresses
adp a, adp b => adp a+b                                    if fits(a+b)
lae g, adp a => lae g+a                                    if fits(g+a) && g+a >= 0
lal x, adp a => lal x+a                                    if together(x, x+a)
loc a, ads w => adp a
ldc a, ads d => adp a                                      if fits(a)
lal x, {loi sti loi sti} {w w d d} => {lol stl ldl sdl} x
lae g, {loi sti loi sti} {w w d d} => {loe ste lde sde} g  if !checked
adp a, X:w, ads w => X, ads w, adp a                       if small
loc a, {adu adi} w, ads w => ads w, adp a                  if w == p && !checked
loc a, {sbu sbi} w, ads w => ads w, adp -a                 if w == p && !checked && fits(-a)
loc a, {adu adi} w, loc b, slu w, ads w => loc b, slu w, ads w, adp shifted(a, b)   if w == p && !checked && b > 0 && b < 8 && a > 0 && a < 128
loc a, {sbu sbi} w, loc b, slu w, ads w => loc b, slu w, ads w, adp -shifted(a, b)  if w == p && !checked && b > 0 && b < 8 && a > 0 && a < 128

# Values that are stored and used again
{loc ldc} a, dup {w d} => {loc ldc} a, {loc ldc} a
{lol ldl} x, dup {w d} => {lol ldl} x, {lol ldl} x         if variable(x)
dup {w d}, {stl sdl} x => {stl sdl} x, {lol ldl} x         if variable(x)
dup {w d w d}, {stl sdl ste sde} x, asp {w d w d} => {stl sdl ste sde} x
dup {w d}, X:p, sti {w d}, asp {w d} => X, sti {w d}

# Constants go last, and combine
loc a, X:w, {adi adu mli mlu and ior xor} w => X, loc a, {adi adu mli mlu and ior xor} w  if !constant(X) && !checked
ldc a, X:d, {adi adu mli mlu and ior xor} d => X, ldc a, {adi adu mli mlu and ior xor} d  if !constant(X) && !checked
loc a, X:w, b{CC} l => X, loc a, b{SWAP} l                 if !constant(X)
loc a, {adi adi sbi sbi} w, loc b, {adi sbi adi sbi} w => loc {a+b a-b b-a -a-b}, adi w  if !checked && w < 8 && (wraps || fits({a+b a-b b-a -a-b}))
loc a, {adu adu sbu sbu} w, loc b, {adu sbu adu sbu} w => loc {a+b a-b b-a -a-b}, adu w
{loc ldc} a, and {w d}, {loc ldc} b, and {w d} => {loc ldc} and(a, b), and {w d}
{loc ldc} a, ior {w d}, {loc ldc} b, ior {w d} => {loc ldc} or(a, b), ior {w d}
loc a, mlu w, loc b, mlu w => loc a*b, mlu w
loc a, {slu sru} n, loc b, {slu sru} n => loc a+b, {slu sru} n  if a > 0 && b > 0 && a < 128 && b < 128 && a+b < 8*n

# ACK's peephole optimiser would fold this into a constant that no word holds
loc a, loc b, slu w => loc 0                               if wraps && b >= bits

# Cheaper operations
loi n, X:p, sti n => X, blm n                              if intel && n > d && pure(X)
loc a, {mlu dvu} w => loc log(a), {slu sru} w              if power(unsigned(a))
ldc a, {mlu dvu} d => loc log(a), {slu sru} d              if power(a)
loc a, rmu w => loc a-1, and w                             if power(unsigned(a))
ldc a, rmu d => ldc a-1, and d                             if power(a)
{loc ldc} a, mli {w d} => loc log(a), slu {w d}            if wraps && power(a)
sli n => slu n                                             if wraps
ngi n, {adi sbi} n => {sbi adi} n                          if wraps
{loc ldc} -1, xor {w d} => com {w d}

# Comparisons
{cmu cms} w, zeq l => beq l
{cmu cms} w, zne l => bne l
cmi w, z{CC} l => b{CC} l
cmp, z{eq ne} l => b{eq ne} l                              if small && p == w
{cmi cmi cmu cmu} d, z{eq ne eq ne} l => cms d, z{eq ne eq ne} l
loc 0, b{CC} l => z{CC} l
loc 0, cmi w, t{CC} => t{CC}
loc 0, {cmu cmu cms cms} w, t{eq ne eq ne} => t{eq ne eq ne}
loc 0, cmu w, z{gt le} l => z{ne eq} l
ldc 0, cmu d, z{gt le} l => ldc 0, cms d, z{ne eq} l
loc 1, cmu w, z{ge lt} l => z{ne eq} l
loc {1 1 -1 -1}, b{lt ge gt le} l => z{le gt ge lt} l
t{CC}, zne l => z{CC} l
t{CC}, zeq l => z{NOT} l
t{CC}, tne => t{CC}
t{CC}, teq => t{NOT}
{sbu sbu xor xor} w, z{eq ne eq ne} l => b{eq ne eq ne} l
sbi w, z{eq ne} l => b{eq ne} l                            if !checked

# Bytes: `loi 1` gives no sign, and `sti 1` needs none
loi 1, loc 255, and w => loi 1
loi 2, loc 65535, and w => loi 2                           if w > 2
cii n w, cii n w => cii n w                                if n < w
loi n, cii n w, z{eq ne} l => loi n, z{eq ne} l            if n < w
loi 1, cii 1 w, loc a, b{eq ne} l => loi 1, loc a, b{eq ne} l  if a >= 0 && a < 128
cii 1 w, loc a, and w => loc a, and w                      if a >= 0 && a < 256
loc a, and w, cii 1 w => loc a, and w                      if a >= 0 && a < 128
cii {1 2} w, X:p, sti {1 2} => X, sti {1 2}                if {1 2} < w
loc {255 65535}, and w, X:p, sti {1 2} => X, sti {1 2}     if {1 2} < w

# Narrowing: the low word of a result needs only the low words of its operands
{ciu cui cuu} d w => cii d w                               if ours
cui w d => cuu w d                                         if ours
{cii cuu} w d, cii d w =>                                  if ours
X:d, {adu sbu mlu and ior xor} d, cii d w => cii d w, X, cii d w, {adu sbu mlu and ior xor} w  if ours
X:d, {adi sbi mli} d, cii d w => cii d w, X, cii d w, {adu sbu mlu} w  if ours && !checked
loc a, {slu sli} d, cii d w => cii d w, loc a, slu w       if ours && !checked && a >= 0 && a < bits
com d, cii d w => cii d w, com w                           if ours
ldc a, and d => cii d w, loc a, and w, cuu w d             if ours && small && a == unsigned(a)
cuu w d, X:w, cuu w d, {and ior xor dvu rmu} d => X, {and ior xor dvu rmu} w, cuu w d
cuu w d, ldc a, {ior xor dvu rmu} d => loc a, {ior xor dvu rmu} w, cuu w d  if a == unsigned(a)
cuu w d, loc a, {sru sri} d => loc a, sru w, cuu w d       if a >= 0 && a < bits
loc a, sru d, cii d w, cuu w d => loc a, sru d             if a >= bits
cuu w d, X:w, cuu w d, {cmi cmu cms} d => X, {cmu cmu cms} w
cii w d, X:w, cii w d, {cmi cmu cms} d => X, {cmi cmu cms} w
cuu w d, ldc a, {cmi cmu cms} d => loc a, {cmu cmu cms} w  if a == unsigned(a)
cii w d, ldc a, {cmi cmu cms} d => loc a, {cmi cmu cms} w  if fits(a)

# Narrowing: bits that a shift brings down from the low word, or from the high word alone
loc a, {sru sri} d, cii d w, loc b, and w => cii d w, loc a, sru w, loc b, and w  if small && a > 0 && a < bits && b >= 0 && shifted(b, a) == unsigned(shifted(b, a))
loc a, {sru sri} d, cii d w, X:p, sti 1 => cii d w, loc a, sru w, X, sti 1        if small && a > 0 && a+8 <= bits
loc a, sru w, loc b, and w => loc a, sru w                 if small && a > 0 && a < bits && b == shifted(1, bits-a)-1
loc a, {sru sri} d => asp w, loc a-bits, {sru sri} w, {cuu cii} w d  if intel && a >= bits && a < 2*bits
cuu w d, asp w => asp w, loc 0                             if intel
loi d, cii d w => loi w                                    if intel
loi d, asp w => adp w, loi w                               if intel
lde g, cii d w => loe g                                    if intel
lde g, asp w => loe g+w                                    if intel
loi w, loc 8, {sru sri} w, X:p, sti 1 => adp 1, loi 1, X, sti 1  if intel
loi w, loc 8, sru w => adp 1, loi 1                        if intel
loi w, loc 255, and w => loi 1                             if intel
loi w, X:p, sti 1 => loi 1, X, sti 1                       if i8080
ldc 0, cmi d, {zlt zge} l => asp w, {zlt zge} l            if intel
cuu w d, loc a, slu d, cii d w => loc a, slu w             if intel && a >= 0 && a < bits
loi 1, cuu w d, loc a, slu d => loi 1, loc a, slu w, cuu w d  if intel && a > 0 && a <= 8
loc 255, and w, cuu w d, loc a, slu d => loc 255, and w, loc a, slu w, cuu w d  if intel && a > 0 && a <= 8
)";

// These come last, since they leave forms that the other passes would undo, or could not follow.
constexpr std::string_view tuningRules = R"(
# Halves of long integers. `x+0` is the same place as `x`, but not the variable.
ldl x, cii d w => lol x+0
ldl x, asp w => lol x+w
ldl x => lol x+w, lol x+0                                  if i8080 && variable(x)
sdl x => stl x+0, stl x+w                                  if i8080 && variable(x)
X:w, lol x, cii d w => lol x                               if i8080 && length(X) == 1 && pure(X)
lol x, asp w =>
loc a, slu d => cii d w, loc a-bits, slu w, cuu w d, exg w  if a >= bits && a < 2*bits
loc 0, slu w =>
{cuu cii} w d, cii d w =>
lol x, loc 8, sru w => lal x+1, loi 1                      if i8086 && (together(x, x+w) || together(x, x-w))
ldc 0, cms d, z{eq ne} l => ior w, z{eq ne} l              if i8080

# The 8086 can work on memory, if the operand from there comes last
X:w, Y:w, {adi adu and ior xor ads} w, stl x => Y, X, {adi adu and ior xor adu} w, stl x  if i8086 && loads(X, x) && !loads(Y, x) && commute(X, Y)
lol x, adp a, loi w, loc b, {sbi sbu} w, lol x, adp a, sti w => loc -b, lol x, adp a, loi w, adu w, lol x, adp a, sti w  if i8086 && b != 1
lol x, adp a, loi w, X:w, {sbi sbu} w, lol x, adp a, sti w => X, ngi w, lol x, adp a, loi w, adu w, lol x, adp a, sti w  if i8086 && pure(X) && !constant(X)
lol x, adp a, loi {w w w w w d d d d d}, X:{w w w w w d d d d d}, {adi adu and ior xor adi adu and ior xor} n, lol x, adp a, sti n => X, lol x, adp a, loi n, {adi adu and ior xor adi adu and ior xor} n, lol x, adp a, sti n  if i8086 && pure(X) && length(X) != 3 && !constant(X)
lol x, adp a, loi w, X:w, ads w, lol x, adp a, sti w => X, lol x, adp a, loi w, adu w, lol x, adp a, sti w  if i8086 && pure(X) && length(X) != 3
lol x, loi w, X:w, ads w, lol x, sti w => X, lol x, loi w, adu w, lol x, sti w  if i8086 && pure(X) && length(X) != 2

# It shifts twice by one in fewer bytes than once by two, which the back end knows only of an index
loc 1, slu w, loc 1, slu w, ads w => loc 2, sli w, ads w   if i8086
loc 2, {slu sru sri} w => loc 1, {slu sru sri} w, loc 1, {slu sru sri} w  if i8086

# It has one register for a computed address. `dup` takes a byte from there before the next address comes.
{ads adp} a, loi 1, X:p, sti 1 => {ads adp} a, loi 1, dup w, exg w, asp w, X, sti 1  if i8086 && length(X) > 2
ads w, loi 1, X:w, {xor ior adi sbi} w => ads w, loi 1, dup w, exg w, asp w, X, {xor ior adi sbi} w  if i8086 && length(X) > 3

# ACK's peephole optimiser makes long runs of shifts and sums of a product by a constant
loc a, {mli mlu} w => loc a, exg w, mlu w                  if i8086 && !looping

# On the 8080 a step in a register is shorter than one in memory, and than a sum
lol x, loc 1, {adi adu} w, stl x => lol x, adp 1, stl x    if i8080 && !looping
lol x, loc 1, {sbi sbu} w, stl x => lol x, adp -1, stl x   if i8080 && !looping
loc {2 2 -2 -2}, {adi adu adi adu} w => adp {2 2 -2 -2}    if i8080
loc 2, {sbi sbu} w => adp -2                               if i8080

# The 8080's back end orders two words by their difference, which can overflow, and multiplies by -256 wrongly
loc a, cmi w, t{lt le gt ge} => loc -32768, xor w, loc a+32768, cmu w, t{lt le gt ge}  if i8080
cmi w, t{lt le gt ge} => loc -32768, xor w, exg w, loc -32768, xor w, cmu w, t{gt ge lt le}  if i8080
X:w, mli w => X, mlu w                                     if i8080 && !constant(X)
loc -256, mli w => loc -256, mlu w                         if i8080
)";

constexpr std::string_view shorteningRules = R"(
loc {1 -1 1 -1}, {adi adi sbi sbi} w => {inc dec dec inc}  if {1 0 1 0} || !checked
loc {1 -1 1 -1}, {adu adu sbu sbu} w => {inc dec dec inc}  if wraps
lol x, {inc dec}, stl x => {inl del} x
loe g, {inc dec}, ste g => {ine dee} g
loc 0, {stl ste} x => {zrl zre} x
lol x, {loi sti} w => {lil sil} x                          if p == w
ldl x, {loi sti} w => {lil sil} x                          if p == d
adp a, {loi sti loi sti} {w w d d} => {lof stf ldf sdf} a
)";

}  // namespace

std::string_view patternText(Phase phase) {
  switch (phase) {
    case Phase::Expand: return expandingRules;
    case Phase::Simplify: return simplifyingRules;
    case Phase::Tune: return tuningRules;
    default: return shorteningRules;
  }
}

}  // namespace cem::em::optimiser
