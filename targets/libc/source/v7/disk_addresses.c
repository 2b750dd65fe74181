// An inode on a V7 disk has block numbers of three bytes: the high one, then the low word as the PDP-11
// stores it.

void l3tol(long* numbers, const unsigned char* bytes, int count) {
  for (; count > 0; --count, bytes += 3) *numbers++ = (long)bytes[0] << 16 | (long)bytes[2] << 8 | bytes[1];
}

void ltol3(unsigned char* bytes, const long* numbers, int count) {
  for (; count > 0; --count, ++numbers) {
    *bytes++ = *numbers >> 16;
    *bytes++ = *numbers;
    *bytes++ = *numbers >> 8;
  }
}
