#pragma once

// Tags, structs and unions (C17 6.7.2.1, 6.7.2.3).

#include "sema/sema.h"
#include "sema/types/layout.h"

namespace cem {

enum class TagUse : std::uint8_t { Reference, Declaration, Definition };

/// The tag that a specifier means, which is declared if need be. The name may be absent in a definition.
Tag* resolveTag(Sema& sema, TagKind kind, syntax::Name name, SourceLoc location, TagUse use);

/// Whether the specifiers leave a bit-field's sign to the model (C17 6.7.2): neither they nor a typedef that
/// they name says `signed`.
bool leavesSignOpen(const syntax::Specifiers& specifiers);

const Type* resolveRecord(Sema& sema, const syntax::RecordType& record, bool standsAlone);
/// Lays out the members, and completes the tag's type.
void defineMembers(Sema& sema, Tag& tag, std::span<const Member> members, const RecordOptions& options);

}  // namespace cem
