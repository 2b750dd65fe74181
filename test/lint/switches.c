// The value and the cases of a switch.
// RUN: %expect -Wall -Wswitch-enum -Wswitch-default %s
enum colour { red, green };
void act(void);
void truth(int n) { switch (n > 1) { default: act(); } }                    // warning: only true or false
void early(int n) { switch (n) { act(); default: act(); } }                 // warning: before the first case
void foreign(enum colour c) { switch (c) { case red: case green: case 7: default: act(); } }  // warning: no enumerator with the value 7
void covered(enum colour c) { switch (c) { case red: default: act(); } }    // warning: 'green' has no case of its own
void open(int n) { switch (n) { case 1: act(); } }                          // warning: no 'default'
void narrow(char c) { switch (c) { case 300: default: act(); } } // warning: no value of type 'char' is 300
