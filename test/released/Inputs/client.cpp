// A program that uses all that a release offered. It only has to compile and link.

#include <cstdlib>

template <class Type>
Type some() {
  std::abort();
}

template <class Type>
void takes(Type /*value*/) {}

template <class Type>
void views(const Type& /*member*/) {}

#include INTERFACE

int main(int count, char** /*arguments*/) {
  if (count > 1) useInterface();
}
