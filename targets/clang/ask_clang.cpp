#include "targets/clang/ask_clang.h"

#include <clang/AST/ASTConsumer.h>
#include <clang/AST/ASTContext.h>
#include <clang/AST/RecordLayout.h>
#include <clang/Basic/MacroBuilder.h>
#include <clang/Basic/SourceManager.h>
#include <clang/Basic/TargetInfo.h>
#include <clang/Tooling/CompilationDatabase.h>
#include <clang/Tooling/Tooling.h>

#include <algorithm>
#include <set>

#include "utils/support/error.h"

namespace cem {
namespace {

std::string nameOf(const clang::RecordDecl& record) {
  if (const clang::TypedefNameDecl* alias = record.getTypedefNameForAnonDecl()) return alias->getName().str();
  return record.getKindName().str() + ' ' + (record.getName().empty() ? "(unnamed)" : record.getName().str());
}

class RecordReader final : public clang::ASTConsumer {
 public:
  explicit RecordReader(ClangAnswer& answer) : answer_(answer) {}

  void HandleTagDeclDefinition(clang::TagDecl* tag) override {
    if (const auto* record = llvm::dyn_cast<clang::RecordDecl>(tag)) records_.push_back(record);
  }

  void HandleTranslationUnit(clang::ASTContext& context) override {
    if (context.getDiagnostics().hasErrorOccurred()) return;
    // From the outside in, so that a record is known to be part of another before its own turn.
    for (const clang::RecordDecl* record : llvm::reverse(records_)) {
      if (!flattened_.contains(record) && !context.getSourceManager().isInSystemHeader(record->getLocation()))
        answer_.records.push_back(describe(*record));
    }
    std::ranges::reverse(answer_.records);

    llvm::raw_string_ostream stream(answer_.targetMacros);
    clang::MacroBuilder macros(stream);
    context.getTargetInfo().getTargetDefines(context.getLangOpts(), macros);
    answer_.isBigEndian = context.getTargetInfo().isBigEndian();
  }

 private:
  PlacedRecord describe(const clang::RecordDecl& record) {
    const clang::ASTContext& context = record.getASTContext();
    const clang::ASTRecordLayout& layout = context.getASTRecordLayout(&record);
    const clang::PresumedLoc place = context.getSourceManager().getPresumedLoc(record.getLocation());
    PlacedRecord placed{nameOf(record),
                        place.getFilename(),
                        place.getLine(),
                        static_cast<std::uint64_t>(layout.getSize().getQuantity()),
                        static_cast<std::uint64_t>(layout.getAlignment().getQuantity()),
                        {}};
    addFields(placed, record, 0, "");
    return placed;
  }

  void addFields(PlacedRecord& placed, const clang::RecordDecl& record, std::uint64_t firstBit,
                 const std::string& prefix) {
    const clang::ASTContext& context = record.getASTContext();
    for (const clang::FieldDecl* field : record.fields()) {
      if (field->isUnnamedBitField()) continue;
      const std::string name = prefix + field->getName().str();
      const std::uint64_t offset = firstBit + context.getFieldOffset(field);
      const clang::RecordDecl* inner = field->getType()->getAsRecordDecl();
      if (inner != nullptr && !inner->hasNameForLinkage()) {
        flattened_.insert(inner);
        addFields(placed, *inner, offset, field->getName().empty() ? prefix : name + '.');
      } else {
        const std::uint64_t width =
            field->isBitField() ? field->getBitWidthValue(context) : context.getTypeSize(field->getType());
        placed.fields.push_back({name, offset, width});
      }
    }
  }

  ClangAnswer& answer_;
  std::vector<const clang::RecordDecl*> records_;
  std::set<const clang::RecordDecl*> flattened_;
};

class ReadRecords final : public clang::ASTFrontendAction {
 public:
  explicit ReadRecords(ClangAnswer& answer) : answer_(answer) {}

  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance& /*compiler*/,
                                                        llvm::StringRef /*file*/) override {
    return std::make_unique<RecordReader>(answer_);
  }

 private:
  ClangAnswer& answer_;
};

}  // namespace

std::optional<ClangAnswer> askClang(const std::string& path, const std::string& text,
                                    const std::vector<std::string>& arguments) {
  std::vector<std::string> all{"-xc", "-w", "-resource-dir=" CEM_CLANG_RESOURCES};
  all.insert(all.end(), arguments.begin(), arguments.end());
  ClangAnswer answer;
  if (!clang::tooling::runToolOnCodeWithArgs(std::make_unique<ReadRecords>(answer), text, all, path, "clang"))
    return std::nullopt;
  return answer;
}

BuildCommand findBuildCommand(const std::string& build, const std::string& absolutePath) {
  std::string reason;
  const auto database = clang::tooling::CompilationDatabase::loadFromDirectory(build, reason);
  if (!database) throw Error("cannot read a 'compile_commands.json' in '" + build + "'");
  const std::vector<clang::tooling::CompileCommand> commands = database->getCompileCommands(absolutePath);
  if (commands.empty()) throw Error("'" + build + "' has no command that suits '" + absolutePath + "'");
  return {commands.front().Directory, commands.front().CommandLine};
}

}  // namespace cem
