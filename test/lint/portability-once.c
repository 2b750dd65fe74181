// On a 16-bit model, what another warning says of a place is not said again.
// RUN: %cem -mem22 -fsyntax-only -Wportability %s 2>&1 | FileCheck %s --implicit-check-not=warning:
long wide;
int plain;
void constants(unsigned char byte) {
  wide = byte << 24;
  // CHECK: [[@LINE-1]]:{{.*}} warning: {{.*}} [-Wshift-count]
  wide = 60 * 60 * 24;
  // CHECK: [[@LINE-1]]:{{.*}} warning: {{.*}} [-Woverflow]
  plain = 100000;
  // CHECK: [[@LINE-1]]:{{.*}} warning: {{.*}} [-Wconstant-conversion]
  wide = 1 << 15;
  // CHECK: [[@LINE-1]]:{{.*}} warning: {{.*}} [-Wportability]
  plain = 40000;
  // CHECK: [[@LINE-1]]:{{.*}} warning: {{.*}} [-Wportability]
}
