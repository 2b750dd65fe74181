#include "frontend/driver/driver.h"

int main(int argc, char** argv) {
  return cem::runMain(argc, argv, [](auto arguments) {
    return cem::execute(cem::parseOptions(arguments, cem::Language::Sclp));
  });
}
