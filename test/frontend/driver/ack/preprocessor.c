// As the preprocessor, cem-ack learns the machine from ACK's macros.
// RUN: %cem-ack -D_EM_WSIZE=2 -D_EM_PSIZE=4 -D_EM_LSIZE=4 %s | FileCheck %s --check-prefix=SMALL
// RUN: %cem-ack -D__linux68k -D_EM_WSIZE=4 -D_EM_PSIZE=4 -D_EM_LLSIZE=8 %s | FileCheck %s --check-prefix=LARGE

// SMALL: sizes 2 4 8 1234
// LARGE: sizes 4 4 8 4321
sizes __SIZEOF_INT__ __SIZEOF_POINTER__ __SIZEOF_LONG_LONG__ __BYTE_ORDER__
