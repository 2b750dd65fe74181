// ACK's back ends convert floats only to and from words, so an 8-byte integer goes a piece at a time.

#include <string>

#include "em/instructions.h"
#include "em/verify/stack_analysis.h"
#include "targets/ack/ack_module.h"

namespace cem {
namespace {

class WideConversions {
 public:
  explicit WideConversions(em::Module& module) : module_(module) {}

  void run() {
    for (std::size_t index = 0; index < module_.lines.size(); ++index) {
      const em::Line& line = module_.lines[index];
      const em::ConversionSizes sizes =
          em::isConversion(line.opcode)
              ? em::conversionSizes(module_.lines, index).value_or(em::ConversionSizes{})
              : em::ConversionSizes{};
      const bool makesFloat = (line.opcode == Cif || line.opcode == Cuf) && sizes.source == wide;
      const bool takesFloat = (line.opcode == Cfi || line.opcode == Cfu) && sizes.target == wide;
      if (!makesFloat && !takesFloat) {
        lines_.push_back(line);
        continue;
      }
      lines_.resize(lines_.size() - 2);
      if (makesFloat) integerToFloat(line.opcode, sizes.target);
      if (takesFloat) floatToInteger(sizes.source);
    }
    lines_.insert(lines_.end(), constants_.begin(), constants_.end());
    module_.lines = std::move(lines_);
  }

 private:
  using enum em::Opcode;

  static constexpr std::int64_t word = 4;
  static constexpr std::int64_t wide = 8;

  /// Both halves are exact as doubles, so only their sum rounds.
  void integerToFloat(em::Opcode conversionOfHighHalf, std::int64_t floatSize) {
    constexpr int halfBits = 32;
    emit(Dup, wide);
    emit(Loc, halfBits);
    emit(Sru, wide);
    convert(Cii, wide, word);
    convert(conversionOfHighHalf, word, wide);
    scale(Mlf, halfBits);
    emit(Exg, wide);
    convert(Cii, wide, word);
    convert(Cuf, word, wide);
    emit(Adf, wide);
    if (floatSize != wide) convert(Cff, wide, floatSize);
  }

  /// Takes three pieces, so that each fits a signed word whether or not the whole has a sign.
  void floatToInteger(std::int64_t floatSize) {
    constexpr int pieceBits = 21;
    if (floatSize != wide) convert(Cff, floatSize, wide);
    for (const int shift : {2 * pieceBits, pieceBits}) {
      // The piece goes under the float, as an integer, and is then taken from the float.
      pushPiece(shift);
      convert(Cii, word, wide);
      emit(Loc, shift);
      emit(Slu, wide);
      emit(Exg, wide);
      pushPiece(shift);
      convert(Cif, word, wide);
      scale(Mlf, shift);
      emit(Sbf, wide);
    }
    convert(Cfi, wide, word);
    convert(Cii, word, wide);
    emit(Adu, wide);
    emit(Adu, wide);
  }

  void pushPiece(int shift) {
    emit(Dup, wide);
    scale(Dvf, shift);
    convert(Cfi, wide, word);
  }

  /// Multiplies or divides by a power of two.
  void scale(em::Opcode operation, int exponent) {
    const em::SymbolId label = module_.newDataLabel();
    constants_.push_back({Label, em::OperandKind::Data, label, 0});
    constants_.push_back(
        module_.pseudo(Rom, {module_.floating(std::to_string(std::int64_t{1} << exponent), wide)}));
    lines_.push_back({Lde, em::OperandKind::Data, label, 0});
    emit(operation, wide);
  }

  void convert(em::Opcode conversion, std::int64_t source, std::int64_t target) {
    emit(Loc, source);
    emit(Loc, target);
    lines_.push_back({conversion});
  }

  void emit(em::Opcode opcode, std::int64_t operand) {
    lines_.push_back({opcode, em::OperandKind::Integer, 0, operand});
  }

  em::Module& module_;
  std::vector<em::Line> lines_;
  std::vector<em::Line> constants_;
};

}  // namespace

void expandWideConversions(em::Module& module) {
  if (module.wordSize == sizeof(std::int32_t)) WideConversions(module).run();
}

}  // namespace cem
