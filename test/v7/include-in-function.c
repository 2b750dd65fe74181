/* Each function can include <sys/stat.h> for itself.
   RUN: %v7 --run %s
*/
#include <sys/types.h>

isFolder(path) char *path; {
#include <sys/stat.h>
  struct stat status;
  return stat(path, &status) == 0 && (status.st_mode & S_IFMT) == S_IFDIR;
}

main() {
#include <sys/stat.h>
  struct stat status;
  return !isFolder("/") || stat("/", &status) != 0;
}
