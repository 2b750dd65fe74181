// Code in a loop is shared where the bytes are worth the time of the calls, or as the user asks.
// DEFINE: %{pass} = %cem-ack -Vw2.2i2.2p2.2f4.2s2.2l4.2d8.2x8.2 -L %s %t.k
// RUN: %{pass} -fshare-code=outside-loops && %cem %t.k -o - | not grep __shared
// RUN: %{pass} && %cem %t.k -o - | FileCheck %s
// RUN: %{pass} -fshare-code=always && %cem %t.k -o - | grep __shared
// RUN: %{pass} -Dwhile=if -fshare-code=outside-loops && %cem %t.k -o - | grep __shared
// RUN: %{pass} -Dwhile=if -fshare-code=never && %cem %t.k -o - | not grep __shared
// RUN: not %{pass} -fshare-code=often 2>&1 | grep 'never, outside-loops, cheap or always'
struct buffer {
  long used;
  char bytes[8];
};

#define PUT(buffer, value) ((buffer)->bytes[(buffer)->used++] = (value), (buffer)->bytes[(buffer)->used++] = (value) >> 8)

// CHECK-LABEL: pro $fill
// CHECK:       cal $__shared
void fill(struct buffer* one, struct buffer* other, int low, int high) {
  while (one->used < 4) {
    PUT(one, low);
    if (low) PUT(other, high);
    PUT(one, high);
    if (high) PUT(other, low);
  }
}

// CHECK-LABEL: pro $tight
// CHECK-NOT:   cal
// CHECK:       {{^}} end
void tight(unsigned* item, unsigned* other, unsigned* last, unsigned mask) {
  while (*item) item += (item[1] ^ mask) & (item[2] >> 3) & (item[3] + item[4]);
  while (*other) other += (other[1] ^ mask) & (other[2] >> 3) & (other[3] + other[4]);
  while (*last) last += (last[1] ^ mask) & (last[2] >> 3) & (last[3] + last[4]);
}
