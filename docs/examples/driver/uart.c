#include "uart.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <util/atomic.h>

static volatile int received = -1;

ISR(USART_RX_vect) { received = UDR0; }

void uart_start(void) {
  UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
  sei();
}

void uart_send(char byte) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = byte;
}

int uart_take(void) {
  int byte = -1;
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
    byte = received;
    received = -1;
  }
  return byte;
}
