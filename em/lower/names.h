#pragma once

#include <optional>
#include <vector>

#include "em/lower/unit.h"
#include "em/messages/property.h"

namespace cem::lower {

/// Gives C's functions and static objects their EM names, and declares each name where it is first used.
class Names {
 public:
  struct InlineFunction {
    const Function* function;
    SymbolId name;
  };

  explicit Names(Unit& unit) : unit_(unit) {}

  /// Of a symbol with linkage.
  SymbolId ofEntity(const Symbol& entity) {
    return entity.loweringIndex != 0 ? entity.loweringIndex - 1 : declareEntity(entity);
  }
  /// Likewise, with an error if another entity has defined that name.
  SymbolId ofDefinition(const Symbol& entity);
  /// What a direct call calls. For a function that has only an inline definition here, that is a private
  /// copy.
  SymbolId ofCallee(const Symbol& function);
  SymbolId ofLibraryFunction(std::string_view name);
  /// Declares a static object without linkage.
  SymbolId declareLocal(const Symbol& object);

  /// An inline function that has been used and not yet translated.
  std::optional<InlineFunction> nextInlineFunction();
  /// Says what is known of each entity at the end of the unit.
  void addProperties();

 private:
  struct PrivateCopy {
    const Symbol* symbol;
    const Function* bodyAtCall;  ///< Null if the definition comes later.
    SymbolId name;
  };

  SymbolId declareEntity(const Symbol& entity);
  /// False if the name was declared before, as when two entities have one `asm` name.
  bool declareOnce(SymbolId name, Opcode pseudo);
  void addProperty(SymbolId name, mes::Property property);
  void addPropertiesOf(const Symbol& symbol, SymbolId name);
  /// The properties that come from attributes with arguments.
  void addValuesOf(const Symbol& symbol, SymbolId name);

  Unit& unit_;
  std::vector<bool> isDeclared_;
  std::vector<bool> isDefined_;
  std::vector<const Symbol*> entities_;
  std::size_t entitiesSearched_ = 0;
  std::vector<PrivateCopy> copies_;
};

}  // namespace cem::lower
