#include "frontend/driver/native/powerpc_libm.h"

#include <elf.h>
#include <endian.h>

#include <cstdint>
#include <cstring>

namespace cem {
namespace {

/// What lies beyond the end counts as zeros.
template <class Record>
Record recordAt(const std::string& bytes, std::size_t offset) {
  Record record{};
  if (offset + sizeof record <= bytes.size()) std::memcpy(&record, &bytes[offset], sizeof record);
  return record;
}

}  // namespace

bool usePlainStatusReads(std::string& bytes) {
  constexpr std::uint32_t mffs = 0xFC00048E;
  constexpr std::uint32_t resultField = 0x03E00000;
  constexpr std::uint32_t variantFields = 0x001FF800;
  const auto header = recordAt<Elf32_Ehdr>(bytes, 0);
  if (be16toh(header.e_machine) != EM_PPC) return false;
  bool hasChanged = false;
  for (std::size_t index = 0; index < be16toh(header.e_shnum); ++index) {
    const auto section = recordAt<Elf32_Shdr>(bytes, be32toh(header.e_shoff) + (index * sizeof(Elf32_Shdr)));
    if ((be32toh(section.sh_flags) & SHF_EXECINSTR) == 0) continue;
    const std::size_t start = be32toh(section.sh_offset);
    for (std::size_t at = start; at < start + be32toh(section.sh_size) && at < bytes.size();
         at += sizeof mffs) {
      const std::uint32_t word = be32toh(recordAt<std::uint32_t>(bytes, at));
      if ((word & ~(resultField | variantFields)) != mffs || (word & variantFields) == 0) continue;
      const std::uint32_t plain = htobe32(word & ~variantFields);
      std::memcpy(&bytes[at], &plain, sizeof plain);
      hasChanged = true;
    }
  }
  return hasChanged;
}

}  // namespace cem
