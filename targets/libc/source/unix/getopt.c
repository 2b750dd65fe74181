#include <getopt.h>

#include "../stdio/stream.h"

char* optarg;
int optind = 1;
int opterr = 1;
int optopt;

static int complain(const char* program, const char* letters, const char* problem) {
  if (opterr && *letters != ':') __print(stderr, "%s: %s -- '%c'\n", program, problem, optopt);
  return '?';
}

int getopt(int count, char* const* arguments, const char* letters) {
  static const char* rest = "";
  if (optind == 0) optind = 1, rest = "";
  // GNU's '+' asks to stop at the first operand, as this always does.
  if (*letters == '+') ++letters;
  optarg = NULL;
  if (!*rest) {
    const char* const word = optind < count ? arguments[optind] : NULL;
    if (!word || word[0] != '-' || !word[1]) return -1;
    if (word[1] == '-' && !word[2]) return ++optind, -1;
    rest = word + 1;
  }
  const char letter = *rest++;
  optopt = (unsigned char)letter;
  if (!*rest) ++optind;

  const char* known = letters;
  while (*known && (*known != letter || letter == ':')) ++known;
  if (!*known) return complain(arguments[0], letters, "invalid option");
  if (known[1] != ':') return optopt;
  if (*rest) {
    optarg = (char*)rest;
    rest = "";
    ++optind;
  } else if (known[2] != ':') {
    if (optind >= count)
      return *letters == ':' ? ':' : complain(arguments[0], letters, "option requires an argument");
    optarg = arguments[optind++];
  }
  return optopt;
}
