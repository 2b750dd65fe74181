// Only the strict dialects replace trigraphs.
// RUN: %cem -P -std=c99 %s | FileCheck %s --check-prefix=STRICT
// RUN: %cem -P -Wall %s 2>&1 | FileCheck %s --check-prefix=GNU

// STRICT: a[1] "what|"
// GNU: warning: trigraph
// GNU: "what{{\?\?}}!"
a??(1??) "what??!"
