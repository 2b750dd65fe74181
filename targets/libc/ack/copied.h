/* For cem-ack: marks a function that ACK's library lacks. Each module that uses it gets a copy of cem's. */
#pragma once

#define __CEM_COPIED(name) __asm__("__ack_" #name)
