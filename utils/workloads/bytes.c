// Bytes: text is made up, compressed by matching earlier runs, restored, and summed by CRC-32.
#include <stdint.h>
#include <stdio.h>

enum { TextSize = 12000, HashSize = 1024, ShortestMatch = 4, LongestMatch = 130, MatchFlag = 0x80, Rounds = 400 };

static unsigned char text[TextSize], packed[TextSize], restored[TextSize];
static uint32_t crcTable[256];

static void makeText(uint32_t seed) {
  static const char* const words[] = {"the ",  "stack ", "machine ", "pushes ", "a ",    "word ",
                                      "and ",  "pops ",  "pointer ", "of ",     "each ", "frame. ",
                                      "then ", "jumps ", "to ",      "label\n"};
  unsigned char* out = text;
  while (out < text + TextSize) {
    seed = seed * 1103515245 + 12345;
    for (const char* word = words[seed >> 28]; *word && out < text + TextSize;) *out++ = *word++;
  }
}

static int compress(void) {
  static int latest[HashSize];
  int size = 0;
  for (int hash = 0; hash < HashSize; ++hash) latest[hash] = 0;
  for (int at = 0; at < TextSize;) {
    int length = 0;
    int earlier = 0;
    if (at + ShortestMatch < TextSize) {
      const int hash = (text[at] * 33 ^ text[at + 1] << 3 ^ text[at + 2]) & (HashSize - 1);
      earlier = latest[hash];
      latest[hash] = at;
      while (earlier < at && length < LongestMatch && at + length < TextSize &&
             text[earlier + length] == text[at + length]) {
        ++length;
      }
    }
    if (length < ShortestMatch) {
      packed[size++] = text[at++];
      continue;
    }
    packed[size++] = MatchFlag | (length - ShortestMatch);
    packed[size++] = earlier >> 8;
    packed[size++] = earlier;
    at += length;
  }
  return size;
}

static void restore(int size) {
  unsigned char* out = restored;
  for (const unsigned char* in = packed; in < packed + size;) {
    const int code = *in++;
    if (code < MatchFlag) {
      *out++ = code;
      continue;
    }
    const unsigned char* from = restored + (in[0] << 8 | in[1]);
    in += 2;
    for (int length = code - MatchFlag + ShortestMatch; length > 0; --length) *out++ = *from++;
  }
}

static uint32_t crc(uint32_t sum, const unsigned char* bytes, int size) {
  for (int index = 0; index < size; ++index) sum = crcTable[(sum ^ bytes[index]) & 0xff] ^ sum >> 8;
  return sum;
}

int main(void) {
  for (int byte = 0; byte < 256; ++byte) {
    uint32_t entry = byte;
    for (int bit = 0; bit < 8; ++bit) entry = entry & 1 ? 0xedb88320 ^ entry >> 1 : entry >> 1;
    crcTable[byte] = entry;
  }
  uint32_t sum = 0;
  long total = 0;
  for (int round = 0; round < Rounds; ++round) {
    makeText(round);
    const int size = compress();
    restore(size);
    if (crc(sum, text, TextSize) != crc(sum, restored, TextSize)) return 1;
    sum = crc(sum, packed, size);
    total += size;
  }
  printf("%ld %lx\n", total, (unsigned long)sum);
  return 0;
}
