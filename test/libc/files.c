// RUN: %everywhere %s
#include "Inputs/check.h"

#include <sys/stat.h>

static char line[40];

static long sizeOf(const char* path) {
  struct stat status;
  return stat(path, &status) == 0 ? status.st_size : -1;
}

static void modes(void) {
  FILE* file = fopen("data", "w");
  CHECK_THAT(fputs("one\ntwo", file) >= 0 && ftell(file) == 7);
  CHECK_ERROR(getc(file) == EOF && ferror(file), EBADF);
  fclose(file);
  CHECK_ERROR(!fopen("data", "wx"), EEXIST);
  CHECK_ERROR(!fopen("absent", "r"), ENOENT);
  CHECK_ERROR(!fopen("data", "z"), EINVAL);

  file = fopen("data", "a+");
  CHECK_THAT(getc(file) == 'o' && fseek(file, 0, SEEK_CUR) == 0 && putc('!', file) == '!' && ftell(file) == 8);
  file = freopen("data", "r+b", file);
  CHECK_TEXT(fgets(line, sizeof line, file), "one\n");
  fseek(file, 0, SEEK_CUR);
  putc('T', file);
  fseek(file, -1, SEEK_CUR);
  CHECK_TEXT(fgets(line, 3, file), "Tw");
  CHECK_TEXT(fgets(line, sizeof line, file), "o!");
  CHECK_THAT(feof(file) && !fgets(line, sizeof line, file));
  CHECK_THAT(ungetc(0xe9, file) == 0xe9 && !feof(file) && ftell(file) == 7 && getc(file) == 0xe9);
  CHECK_THAT(ungetc(EOF, file) == EOF && fclose(file) == 0);
  CHECK_THAT(rename("data", "moved") == 0 && remove("moved") == 0 && sizeOf("moved") == -1);
}

static void buffering(void) {
  static char buffer[BUFSIZ];
  FILE* file = fopen("data", "w");
  fputs("a\n", file);
  CHECK_THAT(sizeOf("data") == 0 && fflush(NULL) == 0 && sizeOf("data") == 2);
  file = freopen("data", "w", file);
  setvbuf(file, buffer, _IOLBF, sizeof buffer);
  putc('a', file);
  CHECK_THAT(sizeOf("data") == 0 && putc('\n', file) == '\n' && sizeOf("data") == 2);
  fclose(file);
  file = fopen("data", "w");
  setbuf(file, NULL);
  CHECK_THAT(fprintf(file, "%300d", 1) == 300 && sizeOf("data") == 300);
  fclose(file);
  file = fopen("/dev/full", "w");
  CHECK_ERROR(fputs("x", file) >= 0 && fclose(file) == EOF, ENOSPC);
}

static void blocks(void) {
  static unsigned char block[9001];
  FILE* file = tmpfile();
  for (unsigned index = 0; index < sizeof block; ++index) block[index] = index % 251;
  for (int round = 0; round < 8; ++round) CHECK_THAT(fwrite(block, 1, sizeof block, file) == sizeof block);
  fpos_t position;
  CHECK_THAT(ftell(file) == 72008 && fseek(file, 63007L, SEEK_SET) == 0 && fgetpos(file, &position) == 0);
  CHECK_THAT(getc(file) == 0 && fread(block, 7, 1285, file) == 1285 && block[8994] == 8995 % 251);
  CHECK_THAT(fread(block, 2, 9, file) == 2 && feof(file) && fsetpos(file, &position) == 0);
  char* grown = NULL;
  size_t capacity = 0;
  CHECK_THAT(getline(&grown, &capacity, file) == 11 && getdelim(&grown, &capacity, 250, file) == 240);
  free(grown);
  fclose(file);
}

int main(void) {
  modes(), buffering(), blocks();
  return failures;
}
