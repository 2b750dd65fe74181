// Old code for the PDP-11 passes a long as two ints, the high one first, and walks its arguments.
// RUN: %run -mpdpv7 -w %s
long join(value) long value; { return value; }

int second(first) { return (&first)[2]; }

int main() { return join(1, 2) != 0x10002L || second(0, 0x30004L) != 4; }
