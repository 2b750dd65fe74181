// Calls that the C library cannot honour.
// RUN: %expect -Wall -Wextra %s
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
char small[4];
void needs(int *p) __attribute__((nonnull));
void local(void) { int a[2]; free(a); }                         // warning: not on the heap
void pointer(long *p) { memset(p, 0, sizeof p); }               // warning: the size of the pointer
void swapped(char *p) { memset(p, 9, 0); }                      // warning: are its last two arguments swapped
void bytes(char *p) { memcpy(small, p, 5); }                    // warning: 5 bytes where there is room for 4
void text(void) { strcpy(small, "four"); }                      // warning: 5 bytes where there is room for 4
int null(void) { return strlen(NULL); }                         // warning: argument 1 of 'strlen' must not be null
void promised(void) { needs(0); }                               // warning: argument 1 of 'needs'
int fraction(double x) { return abs(x); }                       // warning: use 'fabs'
double whole(int n) { return fabs(n); }                         // warning: use 'abs'
void format(const char *s) { printf(s); }                       // warning: no string literal
void appended(char *p) { strncat(small, p, sizeof small); }     // warning: the room that is left
int misplaced(char *p, int n) { return memcmp(p, small, n != 0); } // warning: is a ')' misplaced
void printed(int n) { sprintf(small, "%s%d", "one", n); }       // warning: 5 bytes where
void scanned(void) { scanf("%4s", small); }                     // warning: can store 5 characters
void empty(void) { printf(""); }                                // warning: the format is empty
void padded(void) { printf("%05s", small); }                    // warning: the flag '0'

void fits(long *p) { memset(p, 0, sizeof *p); strcpy(small, "one"); snprintf(NULL, 0, "a"); free(NULL); }
