#include "stream.h"

static unsigned char inputBuffer[PushBackRoom + BUFSIZ];

FILE __stdin = {.buffer = inputBuffer + PushBackRoom, .size = BUFSIZ, .file = 0, .flags = Readable};

int getchar(void) { return takeByte(stdin); }

char* gets(char* line) {
  char* next = line;
  int byte;
  while ((byte = takeByte(stdin)) != EOF && byte != '\n') *next++ = byte;
  if (byte == EOF && next == line) return NULL;
  *next = '\0';
  return line;
}
