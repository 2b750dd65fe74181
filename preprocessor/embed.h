#pragma once

#include "preprocessor/expander.h"

namespace cem {

/// The values of `__has_embed`.
enum class EmbedStatus : std::uint8_t { NotFound, Found, Empty };

/// `#embed` and `__has_embed` (C23 6.10.4). Each is given the tokens that name the file and the parameters.
class Embedder {
 public:
  Embedder(PreprocessorEnvironment& environment, FileStack& files, Expander& expander)
      : environment_(environment), files_(files), expander_(expander) {}

  /// Makes the file's bytes the next tokens to be read.
  void embed(const Token& directive, std::span<const Token> tokens);
  EmbedStatus probe(const Token& name, std::span<const Token> tokens);

 private:
  struct Request;

  std::optional<Request> readRequest(const Token& name, std::span<const Token> tokens);
  bool addParameter(Request& request, const Token& at, const std::string& name,
                    std::optional<std::span<const Token>> clause);
  [[nodiscard]] std::optional<std::string> find(const HeaderName& resource) const;
  void addBytes(TokenList& tokens, std::string_view bytes, SourceLoc location);

  PreprocessorEnvironment& environment_;
  FileStack& files_;
  Expander& expander_;
};

/// The numbers that the bytes stand for, with commas between them.
std::string embeddedText(std::string_view bytes);
/// The spelling of one byte's number, which lives for ever.
std::string_view numberOfByte(char byte);

}  // namespace cem
