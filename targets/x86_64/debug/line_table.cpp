// The table is stored as a program for a small machine, whose registers are a row. A "special" operation
// advances both the address and the line and adds the row, all in one byte.

#include "targets/x86_64/debug/line_table.h"

#include "targets/x86_64/debug/dwarf.h"

namespace cem::x86_64 {
namespace {

using dwarf::LineOperation;

constexpr int leastLineStep = -3;
constexpr int lineStepCount = 8;
constexpr int firstSpecial = static_cast<int>(LineOperation::FirstSpecial);
constexpr std::uint32_t greatestAddressStep = ((0x100 - firstSpecial) / lineStepCount) - 1;

void addLineOperation(Bytes& bytes, LineOperation operation, std::uint64_t operand) {
  bytes.put(operation);
  bytes.addUnsigned(operand);
}

}  // namespace

std::uint32_t LineTable::numberOf(std::string_view file) {
  const auto [spelling, number] =
      numbers_.enter(file, static_cast<std::uint32_t>(files_.size() + 1), spellings_);
  if (number > files_.size()) files_.push_back(spelling);
  return number;
}

void LineTable::startProcedure(SymbolId procedure) {
  addLineOperation(program_.bytes, LineOperation::Extended, 1 + pointerSize);
  program_.bytes.put(dwarf::ExtendedLineOperation::SetAddress);
  program_.addOwnAddress(procedure);
  written_ = {.address = object_.pool.bytes.size()};
  pending_.reset();
}

void LineTable::setHeading(std::uint32_t file, std::uint32_t line) {
  writeRow({written_.address, file, line, 0});
  isInPrologue_ = true;
}

void LineTable::add(const mes::Position& position) {
  const std::uint32_t address = object_.pool.bytes.size();
  const std::uint32_t file = position.file ? numberOf(*position.file) : pending_.value_or(written_).file;
  if (pending_ && pending_->address != address) writeRow(*pending_);
  pending_ = {address, file, position.line, position.column};
}

void LineTable::writeRow(const Row& row) {
  Bytes& bytes = program_.bytes;
  if (row.file != written_.file) addLineOperation(bytes, LineOperation::SetFile, row.file);
  if (row.column != written_.column) addLineOperation(bytes, LineOperation::SetColumn, row.column);
  if (std::exchange(isInPrologue_, false)) bytes.put(LineOperation::SetPrologueEnd);
  std::uint32_t distance = row.address - written_.address;
  if (distance > greatestAddressStep)
    addLineOperation(bytes, LineOperation::AdvancePc, std::exchange(distance, 0));
  std::int64_t lines = std::int64_t{row.line} - written_.line;
  if (lines < leastLineStep || lines >= leastLineStep + lineStepCount) {
    bytes.put(LineOperation::AdvanceLine);
    bytes.addSigned(std::exchange(lines, 0));
  }
  bytes.put(static_cast<std::uint8_t>(firstSpecial + (lines - leastLineStep) +
                                      (std::int64_t{distance} * lineStepCount)));
  written_ = row;
}

void LineTable::finishProcedure() {
  const std::uint32_t end = object_.pool.bytes.size();
  if (pending_ && pending_->address != end) writeRow(*pending_);
  addLineOperation(program_.bytes, LineOperation::AdvancePc, end - written_.address);
  addLineOperation(program_.bytes, LineOperation::Extended, 1);
  program_.bytes.put(dwarf::ExtendedLineOperation::EndSequence);
}

void LineTable::write(Table& table, std::uint16_t version, std::string_view folder) {
  constexpr int pathContent = 1;
  constexpr int folderContent = 2;
  const PrefixMap& names = object_.settings.debugFileNames;
  Bytes& bytes = table.bytes;
  const std::uint32_t length = bytes.addGap();
  bytes.put(version);
  if (version >= 5) bytes.add({pointerSize, 0});
  const std::uint32_t headerLength = bytes.addGap();
  // The sizes of an instruction, that rows start statements, and the form of the special operations.
  bytes.add({1, 1, 1, leastLineStep, lineStepCount, firstSpecial});
  // How many operands each other operation has.
  bytes.add({0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1});
  if (version >= 5) {
    bytes.add({1, pathContent, static_cast<int>(dwarf::Form::String), 1});
    bytes.addString(folder);
    bytes.add({2, pathContent, static_cast<int>(dwarf::Form::String), folderContent,
               static_cast<int>(dwarf::Form::Udata)});
    bytes.addUnsigned(files_.size() + 1);
    bytes.addString(names.apply(object_.module.name));
  }
  // This ends the list of folders, or from version 5 on the entry of file 0.
  bytes.add({0});
  for (const std::string_view file : files_) {
    bytes.addString(names.apply(file));
    version >= 5 ? bytes.add({0}) : bytes.add({0, 0, 0});
  }
  if (version < 5) bytes.add({0});
  bytes.patchLength(headerLength);

  table.relocations = std::move(program_.relocations);
  for (Relocation& relocation : table.relocations) relocation.offset += bytes.size();
  bytes.append(program_.bytes.view());
  bytes.patchLength(length);
}

}  // namespace cem::x86_64
