#include "frontend/driver/cc/cc.h"
#include "frontend/driver/driver.h"

int main(int argc, char** argv) { return cem::runMain(argc, argv, cem::runAsCc); }
