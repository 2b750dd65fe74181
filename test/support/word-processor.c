// Characters that a word processor puts in are named, and cause no further errors.
// RUN: not %cem -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not='{{[0-9]}}: error:'

// CHECK: [[@LINE+1]]:24: error: stray typographic left double quote (U+201C); write " instead
const char *greeting = “hello, world”;
// CHECK: [[@LINE+1]]:4: error: stray no-break space (U+00A0); write a plain space instead
int spaced;
// CHECK: [[@LINE+1]]:20: error: stray en dash (U+2013); write - instead
int difference = 2 – 1;
// CHECK: [[@LINE+2]]:24: error: missing terminating " character
// CHECK: [[@LINE+1]]:28: note: this is a typographic right double quote; write " instead
const char *farewell = "bye”;
