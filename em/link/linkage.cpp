// EM need not declare a name. One that is first seen in its definition is internal, and one that is first
// seen in a use is external. One pass over the lines applies that rule, the declarations and the properties.

#include "em/link/linkage.h"

#include <algorithm>

#include "em/messages/property.h"

namespace cem::em {
namespace {

/// Gathers what the lines of one module say of its symbols.
class LinkageScan {
 public:
  explicit LinkageScan(const Module& module)
      : module_(module),
        linkages_(module.symbolCount()),
        isSeen_(module.symbolCount()),
        isForeign_(modelDescriptionOf(module).empty()) {}

  std::vector<Linkage> run() {
    for (std::size_t index = 0; index < module_.lines.size(); ++index) {
      const Line& line = module_.lines[index];
      if (line.isDataLabel()) {
        define(line.index);
        if (isForeign_ && linkages_[line.index].isExternal)
          linkages_[line.index].isCommon |= isLoneZeroBlock(index + 1);
      } else if (isPseudo(line.opcode)) {
        scanPseudo(line, module_.arguments(line));
      } else {
        refer(line.operand());
      }
    }
    return std::move(linkages_);
  }

 private:
  void scanPseudo(const Line& line, std::span<const Operand> arguments) {
    if (isDeclaration(line.opcode)) {
      declare(arguments[0].index, line.opcode == Opcode::Exa || line.opcode == Opcode::Exp);
      linkages_[arguments[0].index].isDeclared = true;
    } else if (line.opcode == Opcode::Pro) {
      define(arguments[0].index);
    } else if (isStorage(line.opcode)) {
      for (const Operand& value : arguments) refer(value);
    } else if (const auto property = mes::read<mes::Property>(module_, line)) {
      apply(*property);
    }
  }

  void apply(const mes::Property& property) {
    Linkage& linkage = linkages_[property.symbol];
    switch (property.kind) {
      case PropertyKind::Common: linkage.isCommon = true; break;
      case PropertyKind::Weak: linkage.isWeak = true; break;
      case PropertyKind::Section: linkage.section = property.text; break;
      case PropertyKind::Size: linkage.size = property.amount; break;
      case PropertyKind::Address: linkage.address = property.amount; break;
      case PropertyKind::Retain: linkage.isRetained = true; break;
      case PropertyKind::Used: linkage.isUsed = true; break;
      case PropertyKind::ReturnsTwice: linkage.returnsTwice = true; break;
      case PropertyKind::Constructor: linkage.constructorPriority = property.amount; break;
      case PropertyKind::Destructor: linkage.destructorPriority = property.amount; break;
      case PropertyKind::Align:
        linkage.alignment = std::max(linkage.alignment, static_cast<std::uint32_t>(property.amount));
        break;
      case PropertyKind::Alias:
        if (module_.symbol(property.target).isProcedure != module_.symbol(property.symbol).isProcedure) break;
        linkage.aliasOf = property.target;
        linkage.isDefined = true;
        linkages_[property.target].isReferenced = true;
        break;
      default: break;
    }
  }

  /// How a C compiler without `mes 107` writes a tentative definition.
  [[nodiscard]] bool isLoneZeroBlock(std::size_t index) const {
    const std::vector<Line>& lines = module_.lines;
    if (index == lines.size() || lines[index].opcode != Opcode::Bss) return false;
    if (index + 1 < lines.size() && isStorage(lines[index + 1].opcode)) return false;
    return module_.arguments(lines[index])[1] == Operand::integer(0);
  }

  void declare(SymbolId symbol, bool isExternal) {
    isSeen_[symbol] = true;
    linkages_[symbol].isExternal = isExternal && !module_.symbol(symbol).name.empty();
  }

  /// A name that is first seen in its definition is internal.
  void define(SymbolId symbol) {
    isSeen_[symbol] = true;
    linkages_[symbol].isDefined = true;
  }

  /// A name that is first seen in a reference is external.
  void refer(const Operand& operand) {
    if (!operand.isSymbol()) return;
    if (!isSeen_[operand.index]) declare(operand.index, true);
    linkages_[operand.index].isReferenced = true;
  }

  const Module& module_;
  std::vector<Linkage> linkages_;
  std::vector<bool> isSeen_;
  bool isForeign_;
};

}  // namespace

std::vector<Linkage> linkageOf(const Module& module) { return LinkageScan(module).run(); }

bool isCollectable(const Module& module) {
  for (const Line& line : module.lines) {
    if (line.opcode != Opcode::Mes) break;
    if (module.isMessage(line, Message::Collectable)) return true;
  }
  return false;
}

std::string_view modelDescriptionOf(const Module& module) {
  for (const Line& line : module.lines) {
    if (line.opcode != Opcode::Mes) break;
    if (const auto model = mes::read<mes::Model>(module, line)) return model->description;
  }
  return {};
}

}  // namespace cem::em
