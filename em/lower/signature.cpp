#include "em/lower/signature.h"

namespace cem::lower {
namespace {

/// No ABI passes a larger record in registers.
constexpr std::uint64_t largestDescribedRecord = 16;

}  // namespace

std::string_view Signatures::ofDefinition(const Function& function) {
  start(function.type->base);
  for (const Parameter& parameter : function.parameters) addItem(parameter.passedAs);
  if (function.type->isVariadic) text_ += "...,";
  return end();
}

std::string_view Signatures::ofCall(const CallExpr& call) {
  const Type* type = call.functionType();
  const std::size_t fixed = type->hasPrototype ? type->parameters.size() : call.arguments.size();
  start(type->base);
  for (const Expr* argument : call.arguments.first(fixed)) addItem(argument->type);
  if (type->isVariadic || !type->hasPrototype) text_ += "...,";
  for (const Expr* argument : call.arguments.subspan(fixed)) addItem(argument->type);
  return end();
}

std::string_view Signatures::of(const Type* result, std::span<const Type* const> parameters) {
  start(result);
  for (const Type* parameter : parameters) addItem(parameter);
  return end();
}

void Signatures::start(const Type* result) {
  text_.clear();
  addType(result);
  text_ += '(';
}

void Signatures::addItem(const Type* type) {
  addType(type);
  text_ += ',';
}

std::string_view Signatures::end() {
  if (text_.back() == ',') text_.pop_back();
  return text_ += ')';
}

void Signatures::addNumber(std::uint64_t number) {
  if (number >= 10) addNumber(number / 10);
  text_ += static_cast<char>('0' + (number % 10));
}

void Signatures::addType(const Type* type) {
  const auto addSized = [&](char letter, std::uint64_t size) {
    text_ += letter;
    addNumber(size);
  };
  if (type->isPointer()) {
    text_ += 'p';
  } else if (type->isVoid() || type->isBool()) {
    text_ += type->isVoid() ? 'v' : 'b';
  } else if (type->isInteger()) {
    addSized(type->isSigned ? 'i' : 'u', type->size);
  } else if (type->isFloating()) {
    addSized('f', type->size);
  } else if (type->isComplex() && type->base->isFloating()) {
    addSized('c', type->base->size);
  } else {
    addSized('{', type->size);
    addSized('.', type->alignment);
    if (type->size <= largestDescribedRecord) addScalars(type, 0);
    text_ += '}';
  }
}

void Signatures::addScalars(const Type* type, std::uint64_t offset) {
  if (type->isArray() || type->isComplex()) {
    for (std::uint64_t done = 0; done < type->size; done += type->base->size)
      addScalars(type->base, offset + done);
  } else if (type->isRecord()) {
    for (const Member& member : type->tag->members) {
      if (!member.isBitField) addScalars(member.type, offset + member.offset);
      for (unsigned byte = member.bitShift / 8U;
           member.bitWidth != 0 && byte * 8 < member.bitShift + member.bitWidth; ++byte) {
        text_ += ",u1@";
        addNumber(offset + member.offset + byte);
      }
    }
  } else if (type->isSimple()) {
    text_ += ',';
    addType(type);
    text_ += '@';
    addNumber(offset);
  }
}

}  // namespace cem::lower
