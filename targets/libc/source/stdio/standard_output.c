#include "stream.h"

static unsigned char outputBuffer[PushBackRoom + BUFSIZ];

FILE __stdout = {.buffer = outputBuffer + PushBackRoom, .size = BUFSIZ, .file = 1, .flags = Writable};

FILE __stderr = {.buffer = __stderr.smallBuffer + PushBackRoom,
                 .size = 1,
                 .buffering = _IONBF,
                 .file = 2,
                 .flags = Writable | BufferingChosen};
