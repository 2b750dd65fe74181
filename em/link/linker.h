#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "em/link/data_block.h"
#include "em/module.h"
#include "em/procedure.h"

namespace cem::em {

/// An index into a program's procedures or into its data.
using EntityId = std::uint32_t;
/// What a weak name without a definition resolves to. Its address is null.
constexpr EntityId noEntity = ~EntityId{0};

struct LinkedProcedure : Procedure {
  std::uint32_t module = 0;
  std::string_view name;
  bool isExternal = false;
  /// The back end supplies it (see LinkRequest::isProvided). It has a name, and no module or code.
  bool isProvided = false;
};

struct LinkedData : DataBlock {
  /// So many bytes into a block, or from address 0 if there is none.
  struct Place {
    EntityId block = noEntity;
    std::uint64_t offset = 0;
  };

  std::uint32_t module = 0;
  std::uint32_t alignment = 1;
  std::optional<Place> place{};  ///< If set, it is only a name for that place, and has no bytes.
};

/// Modules whose names are resolved. Each `hol` block has been given a label, so a plain number as the
/// operand of `loe` or its kin is an absolute address.
struct Program {
  /// The procedure or data that a symbol of a module stands for.
  [[nodiscard]] EntityId resolve(std::uint32_t module, SymbolId symbol) const {
    return entities[module][symbol];
  }
  /// The external procedure of that name, or noEntity.
  [[nodiscard]] EntityId findProcedure(std::string_view name) const;
  /// The external data of that name, or noEntity.
  [[nodiscard]] EntityId findData(std::string_view name) const;

  std::uint32_t wordSize = 0;
  std::uint32_t pointerSize = 0;
  std::string modelDescription;  ///< Empty if no module has `mes 100`.
  std::vector<Module> modules;   ///< Those of the request, then the library modules that were needed.
  std::vector<LinkedProcedure> procedures;
  std::vector<LinkedData> data;
  std::vector<EntityId> constructors;  ///< Procedures, in the order in which they are to run.
  std::vector<EntityId> destructors;
  std::vector<std::vector<EntityId>> entities;  ///< By module and symbol.

  struct ExternalName {
    std::string name;
    bool isProcedure = false;
    EntityId entity = noEntity;
  };
  std::vector<ExternalName> externalNames;
  Arena providedNames;             ///< Holds the names of procedures that have no module.
  std::size_t ownModuleCount = 0;  ///< Those of the request.
};

struct LinkRequest {
  std::vector<Module> modules;                  ///< All that these define is kept, but see `mes 115`.
  std::vector<Module> archiveMembers;           ///< The first that defines a missing name is taken.
  std::vector<std::string> requiredProcedures;  ///< Such as the entry point.

  /// Gives a module that defines a name which neither modules nor archives do, if it has one. It is asked
  /// once for a name. Of such a module, and of an archive member, only what the program can reach is kept,
  /// and a definition yields to an earlier one.
  std::function<std::optional<Module>(std::string_view name)> library;
  /// Whether the back end itself supplies a procedure that no module defines. Asked before `library`.
  std::function<bool(std::string_view name)> isProvided;
  /// Whether modules may be mixed whose `mes 100` differ so. Without it they may not.
  std::function<bool(std::string_view first, std::string_view other)> mayMixModels{};
};

/// Throws an Error that names the symbols and files, for undefined and duplicate names and for mixed models.
Program link(LinkRequest request);

}  // namespace cem::em
