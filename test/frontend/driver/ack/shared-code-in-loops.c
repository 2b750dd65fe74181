// Code in a loop is shared only on request, since each call costs time.
// DEFINE: %{pass} = %cem-ack -Vw2.2i2.2p2.2f4.2s2.2l4.2d8.2x8.2 -L %s %t.k
// RUN: %{pass} && %cem %t.k -o - | not grep __shared
// RUN: %{pass} -fshare-code=always && %cem %t.k -o - | grep __shared
// RUN: %{pass} -Dwhile=if && %cem %t.k -o - | grep __shared
// RUN: %{pass} -Dwhile=if -fshare-code=never && %cem %t.k -o - | not grep __shared
// RUN: not %{pass} -fshare-code=often 2>&1 | grep 'never, outside-loops or always'
struct buffer {
  long used;
  char bytes[8];
};

#define PUT(buffer, value) ((buffer)->bytes[(buffer)->used++] = (value), (buffer)->bytes[(buffer)->used++] = (value) >> 8)

void fill(struct buffer* one, struct buffer* other, int low, int high) {
  while (one->used < 4) {
    PUT(one, low);
    if (low) PUT(other, high);
    PUT(one, high);
    if (high) PUT(other, low);
  }
}
