#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "targets/interpreter/handlers/handlers.h"
#include "targets/interpreter/handlers/idioms.h"
#include "targets/interpreter/tracking/tracking.h"
#include "targets/interpreter/translator/value.h"

namespace cem::interpreter {

/// The operand by which a later operation takes a result.
struct Reader {
  std::size_t distance = 0;
  Field field = nullptr;
  Place place{};
};

/// Finds who reads the results of a routine's operations, before they are fused.
class ResultReaders {
 public:
  /// After each operation, nothing is wanted of the slots below its entry in `abandoned`.
  ResultReaders(std::span<const Operation> code, std::span<const Slot> abandoned);

  /// Gives nothing unless one operand nearby is sure to be the only use.
  [[nodiscard]] std::optional<Reader> soleReaderOf(std::size_t producer) const;
  /// Whether the next operation reads the result from its slot, by this field.
  [[nodiscard]] bool isReadNext(std::size_t producer, Field field) const;

 private:
  struct Operand {
    Field field = nullptr;
    std::int32_t size = 0;
    Place place = Place::Constant;
  };
  struct Usage {
    bool isKnown = false;
    bool goesStraightOn = true;
    std::int32_t resultSize = 0;
    std::array<Operand, 3> operands{};
  };

  static Usage usageOf(const Flow& flow);
  [[nodiscard]] bool isSpent(Slot start, Slot end, std::size_t at) const;

  std::span<const Operation> code_;
  std::span<const Slot> abandoned_;
  Slot cellsEnd_;
  std::vector<Usage> usages_;
};

}  // namespace cem::interpreter
