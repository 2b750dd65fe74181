// With -mmcu=, cem has avr-gcc's macros and character constants.
// RUN: %cem -mmcu=atmega2560 -w -fsyntax-only %s
// RUN: %if avr-gcc %{ avr-gcc -mmcu=atmega2560 -w -fsyntax-only %s %}
_Static_assert(__AVR__ && AVR && __AVR_ATmega2560__ && __AVR_ARCH__ == 6, "the chip");
_Static_assert(__AVR_3_BYTE_PC__ && __AVR_HAVE_MUL__ && __AVR_SFR_OFFSET__ == 0x20, "its architecture");
_Static_assert('\1\377' == 511, "the characters are unsigned");
