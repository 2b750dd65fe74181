// RUN: %everywhere %s
#include "Inputs/check.h"

#include <dirent.h>
#include <fcntl.h>
#include <pwd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static char text[20];

static void files(void) {
  struct stat status;
  CHECK_THAT(mkdir("folder", 0700) == 0 && chdir("folder") == 0);
  const int file = open("data", O_RDWR | O_CREAT, 0600);
  CHECK_THAT(lseek(file, 100000L, SEEK_SET) == 100000L && write(file, "end", 3) == 3);
  CHECK_THAT(link("data", "twin") == 0 && fstat(file, &status) == 0 && status.st_nlink == 2);
  CHECK_THAT(status.st_size == 100003L && status.st_mode == (S_IFREG | 0600));
  CHECK_THAT(dup2(file, 9) == 9 && lseek(9, -3L, SEEK_END) > 0 && read(file, text, 9) == 3 && close(9) == 0);
  CHECK_ERROR(read(9, text, 1) == -1, EBADF);

  int entries = 0;
  DIR* const folder = opendir(".");
  while (readdir(folder)) ++entries;
  CHECK_THAT(entries == 4 && closedir(folder) == 0);
  CHECK_THAT(unlink("data") == 0 && unlink("twin") == 0 && chdir("..") == 0 && remove("folder") == 0);
  CHECK_TEXT(getpwuid(0)->pw_name, "root");
}

static void descriptors(void) {
  const int file = open("log", O_WRONLY | O_CREAT, 0600), high = fcntl(file, F_DUPFD, 70);
  CHECK_THAT(high == 70 && dup(high) > file && dup2(high, 80) == 80 && write(80, "ab", 2) == 2);
  CHECK_THAT(fcntl(high, F_SETFD, FD_CLOEXEC) == 0 && fcntl(high, F_GETFD) == FD_CLOEXEC);
  CHECK_ERROR(!fdopen(high, "r"), EINVAL);
  CHECK_THAT(lseek(file, 0L, SEEK_SET) == 0 && fdopen(high, "a") && fcntl(file, F_GETFL) > 0);
  CHECK_THAT(write(file, "c", 1) == 1 && lseek(file, 0L, SEEK_CUR) == 3 && unlink("log") == 0);
}

static void processes(void) {
  int ends[2], status;
  CHECK_THAT(system(NULL) && WEXITSTATUS(system("exit 7")) == 7);
  CHECK_THAT(pipe(ends) == 0 && setenv("GREETING", "hello", 1) == 0 && setenv("GREETING", "no", 0) == 0);
  const pid_t child = fork();
  if (child == 0) {
    dup2(ends[1], STDOUT_FILENO);
    execlp("sh", "sh", "-c", "printf $GREETING; exit 3", (char*)NULL);
    _exit(1);
  }
  CHECK_THAT(wait(&status) == child && WIFEXITED(status) && WEXITSTATUS(status) == 3);
  CHECK_THAT(read(ends[0], text, sizeof text) == 5);
  CHECK_TEXT(text, "hello");
  CHECK_THAT(system("test $GREETING = hello") == 0);
  CHECK_THAT(unsetenv("GREETING") == 0 && !getenv("GREETING") && WEXITSTATUS(system("exit 200")) == 200);

  FILE* const output = popen("echo piped; exit 1", "r");
  CHECK_TEXT(fgets(text, sizeof text, output), "piped\n");
  CHECK_THAT(WEXITSTATUS(pclose(output)) == 1);
}

static void options(void) {
  char* words[] = {"program", "-ab1", "-b", "2", "-x", "--", "-a", NULL};
  CHECK_THAT(getopt(7, words, ":ab:") == 'a' && getopt(7, words, ":ab:") == 'b' && *optarg == '1');
  CHECK_THAT(getopt(7, words, ":ab:") == 'b' && *optarg == '2' && getopt(7, words, ":ab:") == '?');
  CHECK_THAT(optopt == 'x' && getopt(7, words, ":ab:") == -1 && optind == 6);
}

int main(void) {
  files(), descriptors(), processes(), options();
  return failures;
}
