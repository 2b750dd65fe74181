#pragma once

void uart_start(void);
void uart_send(char byte);
/// The last byte that arrived, or -1.
int uart_take(void);
