// Most of ACK's back ends can move 8 bytes but not compute with them. Each such instruction becomes a call of
// a procedure in the library's `ack/wide.c`, whose arguments are the operands as they lie on the stack.

#include <algorithm>
#include <array>

#include "em/instructions.h"
#include "em/verify/stack_analysis.h"
#include "targets/ack/ack_module.h"

namespace cem {
namespace {

struct WideOperation {
  em::Opcode opcode;
  std::string_view procedure;
};

constexpr auto wideOperations = [] {
  using enum em::Opcode;
  // clang-format off
  return std::to_array<WideOperation>({
    {Adi, "add"}, {Adu, "add"}, {Sbi, "subtract"}, {Sbu, "subtract"}, {Mli, "multiply"}, {Mlu, "multiply"},
    {Dvi, "divideSigned"}, {Dvu, "divide"}, {Rmi, "remainderSigned"}, {Rmu, "modulo"}, {Ngi, "negate"},
    {Sli, "shiftLeft"}, {Slu, "shiftLeft"}, {Sri, "shiftRightSigned"}, {Sru, "shiftRight"},
    {And, "and"}, {Ior, "or"}, {Xor, "xor"}, {Com, "complement"},
    {Cmi, "compareSigned"}, {Cmu, "compare"}, {Cms, "compare"},
  });
  // clang-format on
}();

class WideIntegers {
 public:
  WideIntegers(em::Module& module, bool hasLongLong)
      : module_(module), word_(module.wordSize), hasLongLong_(hasLongLong) {}

  void run() {
    for (std::size_t index = 0; index < module_.lines.size(); ++index) {
      if (!replace(index)) lines_.push_back(module_.lines[index]);
    }
    module_.lines = std::move(lines_);
  }

 private:
  using enum em::Opcode;

  static constexpr std::int64_t half = 4;
  static constexpr std::int64_t wide = 8;

  bool replace(std::size_t index) {
    const em::Line& line = module_.lines[index];
    // The back ends that have these two get them wrong if the divisor's top bit is set.
    if (hasLongLong_ && line.opcode != Dvu && line.opcode != Rmu) return false;
    if (em::isConversion(line.opcode)) {
      const std::optional<em::ConversionSizes> sizes = em::conversionSizes(module_.lines, index);
      return sizes && replaceConversion(em::mnemonicOf(line.opcode), *sizes);
    }
    if (line.kind != em::OperandKind::Integer || line.value != wide) return false;
    if (line.opcode == Ads) {
      narrow(module_.pointerSize);
      emit(Ads, module_.pointerSize);
      return true;
    }
    const auto* operation = std::ranges::find(wideOperations, line.opcode, &WideOperation::opcode);
    if (operation == wideOperations.end()) return false;
    call(operation->procedure, em::stackEffect(module_, module_.lines, index).value_or(em::StackEffect{}));
    return true;
  }

  /// The second and third letters of the mnemonic are the kinds of the source and of the target.
  bool replaceConversion(std::string_view mnemonic, em::ConversionSizes sizes) {
    const bool takesWide = mnemonic[1] != 'f' && sizes.source == wide;
    const bool givesWide = mnemonic[2] != 'f' && sizes.target == wide;
    if (!takesWide && !givesWide) return false;
    lines_.resize(lines_.size() - 2);
    if (mnemonic[1] == 'f') {
      convert(Cff, sizes.source, wide);
      call("fromDouble", {wide, wide});
    } else if (mnemonic[2] == 'f') {
      call(mnemonic[1] == 'i' ? "signedToDouble" : "toDouble", {wide, wide});
      convert(Cff, wide, sizes.target);
    } else if (!givesWide) {
      narrow(sizes.target);
    } else if (!takesWide) {
      widen(sizes.source, mnemonic[1] == 'i');
    }
    return true;
  }

  void narrow(std::int64_t size) {
    call("lowHalf", {wide, half});
    convert(Cuu, half, std::max(size, word_));
  }

  void widen(std::int64_t size, bool isSigned) {
    if (isSigned && size < word_) convert(Cii, size, word_);
    convert(isSigned ? Cii : Cuu, std::max(size, word_), half);
    call(isSigned ? "extendSigned" : "extend", {half, wide});
  }

  void convert(em::Opcode conversion, std::int64_t source, std::int64_t target) {
    if (source == target) return;
    emit(Loc, source);
    emit(Loc, target);
    lines_.push_back({conversion});
  }

  void call(std::string_view procedure, em::StackEffect effect) {
    const em::SymbolId symbol = module_.procedureNamed(std::string(copiedPrefix).append(procedure));
    lines_.push_back({Cal, em::OperandKind::Procedure, symbol, 0});
    emit(Asp, effect.popped);
    emit(Lfr, effect.pushed);
  }

  void emit(em::Opcode opcode, std::int64_t operand) {
    lines_.push_back({opcode, em::OperandKind::Integer, 0, operand});
  }

  em::Module& module_;
  std::int64_t word_;
  bool hasLongLong_;
  std::vector<em::Line> lines_;
};

}  // namespace

void replaceWideArithmetic(em::Module& module, bool hasLongLong) { WideIntegers(module, hasLongLong).run(); }

void splitWideData(em::Module& module, bool startsWithLowHalf) {
  constexpr int halfBits = 32;
  for (em::Line& line : module.lines) {
    if (line.opcode != em::Opcode::Con && line.opcode != em::Opcode::Rom) continue;
    std::vector<em::Operand> values;
    for (const em::Operand& value : module.arguments(line)) {
      if (value.kind == em::OperandKind::Float || value.size != sizeof(std::int64_t)) {
        values.push_back(value);
        continue;
      }
      for (const bool isLow : {startsWithLowHalf, !startsWithLowHalf}) {
        const auto bits = static_cast<std::int32_t>(isLow ? value.value : value.value >> halfBits);
        values.push_back({em::OperandKind::Signed, sizeof bits, 0, bits});
      }
    }
    line = module.pseudo(line.opcode, values);
  }
}

}  // namespace cem
