// The linker lays this out after all other data.
char end[1];
