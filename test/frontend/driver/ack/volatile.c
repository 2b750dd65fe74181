// ACK's optimiser and back end keep each volatile access.
// REQUIRES: ack
// RUN: %ack -mpc86 -O -Rcpp=%cem-ack -Rcem=%cem-ack -c.s %s -o %t.s && FileCheck %s < %t.s

// CHECK-COUNT-3: (_port)
extern volatile int port;

int poll(void) {
  (void)port;
  return port - port;
}
