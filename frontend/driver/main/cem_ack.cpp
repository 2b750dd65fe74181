#include "frontend/driver/ack/ack.h"
#include "frontend/driver/driver.h"

int main(int argc, char** argv) { return cem::runMain(argc, argv, cem::runAsAckPass); }
