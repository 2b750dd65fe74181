// A switch in a loop: a small stack machine, which adds up the lengths of Collatz sequences.
#include <stdint.h>
#include <stdio.h>

enum Opcode { Label, Push, Load, Store, Add, Multiply, Halve, IsOdd, IsEqual, Jump, JumpIf, Halt };
enum Variable { Start, Number, Steps, VariableCount };
enum Place { NextStart, NextStep, Odd, Finished, End, PlaceCount };

struct Instruction {
  unsigned char opcode;
  int operand;
};

// clang-format off
static struct Instruction program[] = {
    {Label, NextStart}, {Load, Start}, {Push, 1}, {Add}, {Store, Start}, {Load, Start}, {Store, Number},
    {Label, NextStep},  {Load, Number}, {Push, 1}, {IsEqual}, {JumpIf, Finished},
                        {Load, Steps}, {Push, 1}, {Add}, {Store, Steps},
                        {Load, Number}, {IsOdd}, {JumpIf, Odd},
                        {Load, Number}, {Halve}, {Store, Number}, {Jump, NextStep},
    {Label, Odd},       {Load, Number}, {Push, 3}, {Multiply}, {Push, 1}, {Add}, {Store, Number}, {Jump, NextStep},
    {Label, Finished},  {Load, Start}, {Push, 15000}, {IsEqual}, {JumpIf, End}, {Jump, NextStart},
    {Label, End},       {Halt},
};
// clang-format on

static void resolveLabels(void) {
  const int size = sizeof program / sizeof *program;
  int places[PlaceCount];
  for (int at = 0; at < size; ++at) {
    if (program[at].opcode == Label) places[program[at].operand] = at + 1;
  }
  for (int at = 0; at < size; ++at) {
    if (program[at].opcode == Jump || program[at].opcode == JumpIf) program[at].operand = places[program[at].operand];
  }
}

static uint32_t run(void) {
  uint32_t variables[VariableCount] = {0};
  uint32_t stack[8];
  int depth = 0;
  for (int at = 0;;) {
    const struct Instruction* instruction = &program[at++];
    switch (instruction->opcode) {
      case Label: break;
      case Push: stack[depth++] = instruction->operand; break;
      case Load: stack[depth++] = variables[instruction->operand]; break;
      case Store: variables[instruction->operand] = stack[--depth]; break;
      case Add:
        --depth;
        stack[depth - 1] += stack[depth];
        break;
      case Multiply:
        --depth;
        stack[depth - 1] *= stack[depth];
        break;
      case Halve: stack[depth - 1] >>= 1; break;
      case IsOdd: stack[depth - 1] &= 1; break;
      case IsEqual:
        --depth;
        stack[depth - 1] = stack[depth - 1] == stack[depth];
        break;
      case Jump: at = instruction->operand; break;
      case JumpIf:
        if (stack[--depth]) at = instruction->operand;
        break;
      default: return variables[Steps];
    }
  }
}

int main(void) {
  resolveLabels();
  printf("%lu\n", (unsigned long)run());
  return 0;
}
