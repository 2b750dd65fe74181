#include "em/link/linker.h"

#include <gtest/gtest.h>

#include <string>

#include "em/format/reader.h"
#include "em/link/memory_image.h"
#include "utils/support/error.h"

namespace cem::em {
namespace {

using namespace std::string_literals;

Module ourModule(const std::string& name, const std::string& lines) {
  return readModule(name, " mes 2,2,2\n mes 100,\"model\"\n" + lines);
}

std::string procedure(const std::string& name, const std::string& body = "") {
  return " exp $" + name + "\n pro $" + name + ",0\n" + body + " ret 0\n end\n";
}

LinkRequest requestFor(std::initializer_list<std::string> texts) {
  LinkRequest request;
  for (const std::string& text : texts) {
    request.modules.push_back(ourModule(std::to_string(request.modules.size() + 1) + ".e", text));
  }
  return request;
}

std::string failureOf(LinkRequest request) {
  try {
    layOutData(link(std::move(request)), 0);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

std::string imageOf(const std::string& lines) { return layOutData(link(requestFor({lines})), 0).bytes; }

TEST(Linker, NamesAnUndefinedSymbolAndItsUser) {
  EXPECT_EQ(failureOf(requestFor({procedure("main", " cal $lost\n")})),
            "undefined function 'lost', used by 'main' in 1.e");
}

TEST(Linker, NamesBothFilesOfADuplicate) {
  EXPECT_EQ(failureOf(requestFor({procedure("f"), procedure("f")})), "'f' is defined in both 1.e and 2.e");
}

TEST(Linker, RefusesMixedModels) {
  LinkRequest request = requestFor({""});
  request.modules.push_back(readModule("wide.e", " mes 2,4,4\n"));
  EXPECT_EQ(failureOf(std::move(request)),
            "wide.e has 4-byte words and 4-byte pointers, but 1.e has 2 and 2");
}

TEST(Linker, KeepsInternalNamesApart) {
  const std::string text = "x\n con 1\n";
  EXPECT_EQ(link(requestFor({text, text})).data.size(), 2);
}

TEST(Linker, MergesCommonDataIntoTheInitialisedAtTheLargestSize) {
  const Program program =
      link(requestFor({" exa x\n mes 107,x,\"common\"\nx\n bss 6,0,1\n", " exa x\nx\n con 7\n"}));
  ASSERT_EQ(program.data.size(), 1);
  EXPECT_EQ(program.data[0].size, 6);
  EXPECT_EQ(program.data[0].bytes, "\7");
}

TEST(Linker, PrefersAStrongDefinitionAndFollowsAliases) {
  const Program program = link(requestFor(
      {procedure("f") + " mes 107,$f,\"weak\"\n", procedure("g") + " exp $f\n mes 107,$f,\"alias\",$g\n"}));
  EXPECT_EQ(program.procedures.size(), 1);
  EXPECT_EQ(program.procedures.at(program.findProcedure("f")).name, "g");
}

TEST(Linker, GivesAnUndefinedWeakNameTheNullAddress) {
  EXPECT_EQ(imageOf(" exa w\n mes 107,w,\"weak\"\nx\n con 1,w\n"), "\1\0\0\0"s);
}

TEST(Linker, OrdersConstructorsByPriority) {
  const Program program = link(requestFor({procedure("late") + " mes 107,$late,\"constructor\",200\n",
                                           procedure("early") + " mes 107,$early,\"constructor\",101\n"}));
  EXPECT_EQ(program.constructors,
            (std::vector{program.findProcedure("early"), program.findProcedure("late")}));
}

TEST(Linker, AsksTheLibraryOnlyForWhatTheProgramReaches) {
  LinkRequest request = requestFor({procedure("main", " cal $used\n") + procedure("mine")});
  std::vector<std::string> asked;
  request.library = [&](std::string_view name) {
    asked.emplace_back(name);
    return ourModule("library.e", procedure("used") + procedure("mine") + procedure("idle", " cal $other\n"));
  };
  const Program program = link(std::move(request));
  EXPECT_EQ(asked, std::vector{"used"s});
  EXPECT_EQ(program.procedures.at(program.findProcedure("mine")).module, 0);
  EXPECT_EQ(program.findProcedure("idle"), noEntity);
}

TEST(Linker, GivesHolAddressesALabel) {
  const Program program = link(requestFor({" hol 8,0,0\n" + procedure("main", " zre 4\n")}));
  const Line& store = program.procedures.at(0).code.at(0);
  EXPECT_EQ(store.value, 4);
  EXPECT_EQ(program.data.at(program.resolve(0, store.index)).size, 8);
}

TEST(MemoryImage, AlignsEachValueUnlessPacked) {
  EXPECT_EQ(imageOf("x\n con 'a',-2,1U1,258I4\n"), "a\0\xfe\xff\1\0\2\1"s);
  EXPECT_EQ(imageOf("x\n mes 109\n con 'a',-2\n"), "a\xfe\xff"s);
}

TEST(MemoryImage, EncodesFloats) {
  EXPECT_EQ(imageOf("x\n con 1.5F4,-2F8,3F16\n"),
            "\0\0\xc0\x3f"
            "\0\0\0\0\0\0\0\xc0"
            "\0\0\0\0\0\0\0\xc0\0\x40"s);
}

TEST(MemoryImage, PutsReadOnlyDataFirstAndFillsInPointers) {
  const Program program =
      link(requestFor({"zeros\n bss 4,0,1\nx\n con zeros+2,$f\nfixed\n rom 9\n" + procedure("f")}));
  const MemoryImage image = layOutData(program, 16);
  EXPECT_EQ(image.readOnlyEnd, 18);
  EXPECT_EQ(image.end, 26);
  EXPECT_EQ(image.bytes, "\x09\0\x18\0\0\0"s);
  ASSERT_EQ(image.relocations.size(), 1);
  EXPECT_EQ(image.relocations[0].address, 20);
}

TEST(MemoryImage, NamesTheLargestObjectWhenDataDoesNotFit) {
  EXPECT_NE(failureOf(requestFor({"big\n bss 40000,0,1\nless\n bss 30000,0,1\n"})).find("'big' in 1.e"),
            std::string::npos);
}

}  // namespace
}  // namespace cem::em
