/* A null pointer is an empty string, as on the PDP-11, unless the program is checked.
   RUN: %run -std=v7 -mpdpv7 %s
   RUN: %status 134 %v7 --check --run %s 2>&1 | grep 'null pointer'
*/
char *unset;

main() { return *unset + strlen(unset); }
