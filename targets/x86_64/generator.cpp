#include "targets/x86_64/generator.h"

#include "targets/x86_64/code/translator.h"
#include "targets/x86_64/object/data.h"

namespace cem::x86_64 {

/// Reads the lines outside procedures.
class Generator::Parts {
 public:
  Parts(em::Module& module, Settings settings) : module_(module), object_(module, std::move(settings)) {}

  void translateLines() {
    object_.updateSymbols();
    const Line* end = module_.lines.data() + module_.lines.size();
    for (const Line* line = module_.lines.data(); line != end;) {
      if (line->opcode == Opcode::Pro) {
        if (!translator_) translator_.emplace(object_, debugInfo());
        line = translator_->translate(line);
      } else if (line->isDataLabel()) {
        line = defineData(object_, line, end);
      } else {
        read(*line++);
      }
    }
  }

  std::string finish() {
    if (DebugInfo* described = debugInfo()) described->finish();
    return writeElf(object_);
  }

 private:
  /// It is made at its first use, since it depends on the requests at the start of the module.
  DebugInfo* debugInfo() {
    if (!debugInfo_ && object_.settings.describesSource) debugInfo_.emplace(object_);
    return debugInfo_ ? &*debugInfo_ : nullptr;
  }

  void read(const Line& line) {
    if (line.opcode == Opcode::Mes) return readMessage(line);
    if (!isDeclaration(line.opcode)) decline("data without a label");
    object_.symbols[module_.arguments(line)[0].index].isInternal =
        line.opcode == Opcode::Ina || line.opcode == Opcode::Inp;
  }

  void readMessage(const Line& line) {
    using em::Message;
    mes::Arguments arguments(module_, line);
    const std::int64_t number = module_.arguments(line).front().value;
    switch (static_cast<Message>(number)) {
      case Message::Property: return object_.apply(mes::Property::from(arguments));
      case Message::CodeRequest: return object_.apply(mes::CodeRequest::from(arguments));
      case Message::Sizes:
        if (mes::Sizes::from(arguments) != mes::Sizes{wordSize, pointerSize})
          decline("other sizes than those of x86-64");
        break;
      case Message::DebugType:
        if (DebugInfo* described = debugInfo()) described->describe(mes::DebugType::from(arguments));
        break;
      case Message::DebugVariable:
        if (DebugInfo* described = debugInfo())
          described->describeStatic(mes::DebugVariable::from(arguments));
        break;
      case Message::Model:
      case Message::UsesFloats:
      case Message::Wrapping: break;
      default: declineMessage(number);
    }
  }

  em::Module& module_;
  Object object_;
  std::optional<DebugInfo> debugInfo_;
  std::optional<Translator> translator_;
};

Generator::Generator(em::Module& module, Settings settings)
    : parts_(std::make_unique<Parts>(module, std::move(settings))) {}

Generator::~Generator() = default;

void Generator::translateLines() { parts_->translateLines(); }

std::string Generator::finish() { return parts_->finish(); }

}  // namespace cem::x86_64
