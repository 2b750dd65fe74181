#include <avr/io.h>
#include <cem/device.h>
#include <stdio.h>

#include "uart.h"

void USART_RX_vect(void);

static unsigned long always_ready(unsigned long status) { return status | _BV(UDRE0); }
static void show_sent(unsigned long byte) { printf("sent '%c'\n", (char)byte); }

int main(void) {
  UDR0 = 'a';
  cem_raise_interrupt(USART_RX_vect);
  printf("before the start: %d\n", uart_take());
  uart_start();
  printf("after it: %d\n", uart_take());

  cem_on_read(&UCSR0A, always_ready);
  cem_on_write(&UDR0, show_sent);
  uart_send('b');
}
