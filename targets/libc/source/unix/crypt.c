// The Data Encryption Standard (FIPS 46), and the hash of passwords that V7 made of it. Neither keeps a
// secret today. Each bit has a byte of its own, as `setkey` and `encrypt` take them, and the tables count
// bits from 1.
#include "../internal.h"

enum { BlockBits = 64, HalfBits = 32, RoundKeyBits = 48, KeyHalfBits = 28, Rounds = 16, SaltBits = 12 };

// clang-format off
static const char initialOrder[BlockBits] = {
    58, 50, 42, 34, 26, 18, 10,  2, 60, 52, 44, 36, 28, 20, 12,  4,
    62, 54, 46, 38, 30, 22, 14,  6, 64, 56, 48, 40, 32, 24, 16,  8,
    57, 49, 41, 33, 25, 17,  9,  1, 59, 51, 43, 35, 27, 19, 11,  3,
    61, 53, 45, 37, 29, 21, 13,  5, 63, 55, 47, 39, 31, 23, 15,  7,
};
static const char keyOrder[2 * KeyHalfBits] = {
    57, 49, 41, 33, 25, 17,  9,  1, 58, 50, 42, 34, 26, 18,
    10,  2, 59, 51, 43, 35, 27, 19, 11,  3, 60, 52, 44, 36,
    63, 55, 47, 39, 31, 23, 15,  7, 62, 54, 46, 38, 30, 22,
    14,  6, 61, 53, 45, 37, 29, 21, 13,  5, 28, 20, 12,  4,
};
static const char roundKeyOrder[RoundKeyBits] = {
    14, 17, 11, 24,  1,  5,  3, 28, 15,  6, 21, 10, 23, 19, 12,  4, 26,  8, 16,  7, 27, 20, 13,  2,
    41, 52, 31, 37, 47, 55, 30, 40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32,
};
static const char outputOrder[HalfBits] = {
    16,  7, 20, 21, 29, 12, 28, 17,  1, 15, 23, 26,  5, 18, 31, 10,
     2,  8, 24, 14, 32, 27,  3,  9, 19, 13, 30,  6, 22, 11,  4, 25,
};
// clang-format on

/// The substitution boxes, each as four rows of sixteen hexadecimal digits.
static const char* const boxes[] = {
    "e4d12fb83a6c59070f74e2d1a6cb953841e8d62bfc973a50fc8249175b3ea06d",
    "f18e6b34972dc05a3d47f28ec01a69b50e7ba4d158c6932fd8a13f42b67c05e9",
    "a09e63f51dc7b428d709346a285ecbf1d6498f30b12c5ae71ad069874fe3b52c",
    "7de3069a1285bc4fd8b56f03472c1ae9a690cb7df13e52843f06a1d8945bc72e",
    "2c417ab6853fd0e9eb2c47d150fa3986421bad78f9c5630eb8c71e2d6f09a453",
    "c1af92680d34e75baf427c9561de0b389ef528c3704a1db6432c95fabe17608d",
    "4b2ef08d3c975a61d0b7491ae35c2f8614bdc37eaf6805926bd814a7950fe23c",
    "d2846fb1a93e50c71fd8a374c56b0e927b419ce206adf35821e74a8dfc90356b",
};

static const char alphabet[] = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

static char roundKeys[Rounds][RoundKeyBits];

static void scheduleKey(const char* key) {
  int turns = 0;
  for (int round = 0; round < Rounds; ++round) {
    turns += round < 2 || round == 8 || round == Rounds - 1 ? 1 : 2;
    for (int bit = 0; bit < RoundKeyBits; ++bit) {
      const int source = roundKeyOrder[bit] - 1;
      const int half = source / KeyHalfBits * KeyHalfBits;
      roundKeys[round][bit] = key[keyOrder[half + (source + turns) % KeyHalfBits] - 1] & 1;
    }
  }
}

/// The bit of a half block that its expansion has at this place. Each bit of the salt swaps two places.
static int expanded(int place, int salt) {
  const int distance = RoundKeyBits / 2;
  if (place % distance < SaltBits && salt >> place % distance & 1) place = (place + distance) % RoundKeyBits;
  return (place / 6 * 4 + place % 6 + HalfBits - 1) % HalfBits;
}

static void mixInto(char* target, const char* source, const char* key, int salt) {
  char output[HalfBits];
  for (int box = 0; box < (int)countOf(boxes); ++box) {
    int input = 0;
    for (int place = 6 * box; place < 6 * box + 6; ++place)
      input = input << 1 | (source[expanded(place, salt)] ^ key[place]);
    // The two outer bits choose the row.
    const char digit = boxes[box][(input & 32) | (input & 1) << 4 | (input >> 1 & 15)];
    const int value = isDigit(digit) ? digit - '0' : digit - 'a' + 10;
    for (int bit = 0; bit < 4; ++bit) output[4 * box + bit] = value >> (3 - bit) & 1;
  }
  for (int bit = 0; bit < HalfBits; ++bit) target[bit] ^= output[outputOrder[bit] - 1];
}

static void transform(char* block, _Bool isReversed, int salt) {
  char halves[2][HalfBits];
  for (int bit = 0; bit < BlockBits; ++bit)
    halves[bit / HalfBits][bit % HalfBits] = block[initialOrder[bit] - 1] & 1;
  for (int round = 0; round < Rounds; ++round)
    mixInto(halves[round % 2], halves[1 - round % 2], roundKeys[isReversed ? Rounds - 1 - round : round],
            salt);
  for (int bit = 0; bit < BlockBits; ++bit)
    block[initialOrder[bit] - 1] = halves[1 - bit / HalfBits][bit % HalfBits];
}

void setkey(const char* key) { scheduleKey(key); }
void encrypt(char* block, int decrypts) { transform(block, decrypts, 0); }

/// Any character serves as a salt, since old programs pass the last two of a key.
static int valueOfSalt(char letter) {
  return (letter - (letter > 'Z' ? 'a' - 38 : letter > '9' ? 'A' - 12 : '.')) & 63;
}

char* crypt(const char* password, const char* salt) {
  enum { Repeats = 25, Letters = 11 };
  static char hash[2 + Letters + 1];
  char bits[6 * Letters] = {0};
  for (int place = 0; place < BlockBits && *password; place += 8, ++password) {
    for (int bit = 0; bit < 7; ++bit) bits[place + bit] = *password >> (6 - bit) & 1;
  }
  scheduleKey(bits);

  hash[0] = salt[0];
  hash[1] = salt[0] && salt[1] ? salt[1] : salt[0];
  fillBytes(bits, 0, sizeof bits);
  for (int repeat = 0; repeat < Repeats; ++repeat)
    transform(bits, 0, valueOfSalt(hash[0]) | valueOfSalt(hash[1]) << 6);
  for (int letter = 0; letter < Letters; ++letter) {
    int value = 0;
    for (int bit = 0; bit < 6; ++bit) value = value << 1 | bits[6 * letter + bit];
    hash[2 + letter] = alphabet[value];
  }
  return hash;
}
