// `#embed` stands for a list of numbers, wherever one can stand.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

static const unsigned char whole[] = {
#embed "Inputs/data.bin" suffix(, 0)
};
static const struct { char head[3]; short next; unsigned char rest[20]; long tail[5]; } spread = {
#embed "Inputs/data.bin"
};
#define NAME "Inputs/data.bin"
#define TWO 2
static int second(int, int value, ...) { return value; }

#if __has_embed(NAME) != __STDC_EMBED_FOUND__ || __has_embed("Inputs/empty.bin") != __STDC_EMBED_EMPTY__ || \
    __has_embed(NAME limit(0)) != __STDC_EMBED_EMPTY__ || __has_embed("absent") || __has_embed(NAME acme::zip(1))
#error
#endif

int main() {
  int few[] = {
#embed NAME __limit__(TWO + 1) prefix(-1, -)
      ,
#embed "Inputs/empty.bin" prefix(1, ) if_empty(7)
  };
  unsigned char local[40] = {
#embed NAME
  };
  EXPECT(sizeof whole == 30 && whole[4] == 'q' && whole[19] == 0 && whole[20] == 255 && whole[21] == '\r' && whole[28] == '.');
  EXPECT(spread.head[2] == 'e' && spread.next == ' ' && spread.rest[16] == 255 && spread.tail[0] == 'u' && spread.tail[4] == '.');
  EXPECT(sizeof few == 5 * sizeof *few && few[1] == -'T' && few[3] == 'e' && few[4] == 7);
  EXPECT(local[20] == 255 && local[27] == 's' && local[28] == '.' && local[29] == 0);
  const int argument = second(
#embed NAME
  );
  EXPECT(argument == 'h');
  return failures;
}
