/* A program can tell that it was started with a signal ignored.
   RUN: sh -c 'trap "" HUP; %v7 --run %s'
*/
#include <signal.h>

main() { return signal(SIGHUP, SIG_IGN) != SIG_IGN; }
