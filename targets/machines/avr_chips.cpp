// Each AVR belongs to one of avr-gcc's architectures, which says what instructions it has. The vendor's
// <avr/io.h> picks a chip's registers by a macro with the chip's name, in the vendor's own capitals.

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>
#include <array>

#include "targets/machines/chips.h"
#include "utils/support/error.h"
#include "utils/support/split.h"

namespace cem {
namespace {

struct AvrArchitecture {
  std::string_view name;
  int number;  ///< The value of `__AVR_ARCH__`.
  std::string_view chips;
};

constexpr auto avrArchitectures = std::to_array<AvrArchitecture>({
    {"avr1", 1, "AT90S1200 ATtiny11 ATtiny12 ATtiny15 ATtiny28"},
    {"avr2", 2,
     "AT90C8534 AT90S2313 AT90S2323 AT90S2333 AT90S2343 AT90S4414 AT90S4433 AT90S4434 AT90S8515 "
     "AT90S8535 ATtiny22 ATtiny26"},
    {"avr25", 25,
     "AT86RF401 ATA5272 ATA6616C ATtiny13 ATtiny13A ATtiny2313 ATtiny2313A ATtiny24 ATtiny24A ATtiny25 "
     "ATtiny261 ATtiny261A ATtiny4313 ATtiny43U ATtiny44 ATtiny441 ATtiny44A ATtiny45 ATtiny461 "
     "ATtiny461A ATtiny48 ATtiny828 ATtiny84 ATtiny841 ATtiny84A ATtiny85 ATtiny861 ATtiny861A ATtiny87 "
     "ATtiny88"},
    {"avr3", 3, "AT43USB355 AT76C711"},
    {"avr31", 31, "AT43USB320 ATmega103"},
    {"avr35", 35,
     "AT90USB162 AT90USB82 ATA5505 ATA6617C ATA664251 ATmega16U2 ATmega32U2 ATmega8U2 ATtiny1634 "
     "ATtiny167"},
    {"avr4", 4,
     "AT90PWM1 AT90PWM2 AT90PWM2B AT90PWM3 AT90PWM3B AT90PWM81 ATA6285 ATA6286 ATA6289 ATA6612C ATmega48 "
     "ATmega48A ATmega48P ATmega48PA ATmega48PB ATmega8 ATmega8515 ATmega8535 ATmega88 ATmega88A "
     "ATmega88P ATmega88PA ATmega88PB ATmega8A ATmega8HVA"},
    {"avr5", 5,
     "AT90CAN32 AT90CAN64 AT90PWM161 AT90PWM216 AT90PWM316 AT90SCR100 AT90USB646 AT90USB647 AT94K "
     "ATA5702M322 ATA5782 ATA5790 ATA5790N ATA5791 ATA5795 ATA5831 ATA6613C ATA6614Q ATA8210 ATA8510 "
     "ATmega16 ATmega161 ATmega162 ATmega163 ATmega164A ATmega164P ATmega164PA ATmega165 ATmega165A "
     "ATmega165P ATmega165PA ATmega168 ATmega168A ATmega168P ATmega168PA ATmega168PB ATmega169 "
     "ATmega169A ATmega169P ATmega169PA ATmega16A ATmega16HVA ATmega16HVA2 ATmega16HVB ATmega16HVBREVB "
     "ATmega16M1 ATmega16U4 ATmega32 ATmega323 ATmega324A ATmega324P ATmega324PA ATmega325 ATmega3250 "
     "ATmega3250A ATmega3250P ATmega3250PA ATmega325A ATmega325P ATmega325PA ATmega328 ATmega328P "
     "ATmega328PB ATmega329 ATmega3290 ATmega3290A ATmega3290P ATmega3290PA ATmega329A ATmega329P "
     "ATmega329PA ATmega32A ATmega32C1 ATmega32HVB ATmega32HVBREVB ATmega32M1 ATmega32U4 ATmega32U6 "
     "ATmega406 ATmega64 ATmega640 ATmega644 ATmega644A ATmega644P ATmega644PA ATmega644RFR2 ATmega645 "
     "ATmega6450 ATmega6450A ATmega6450P ATmega645A ATmega645P ATmega649 ATmega6490 ATmega6490A "
     "ATmega6490P ATmega649A ATmega649P ATmega64A ATmega64C1 ATmega64HVE ATmega64HVE2 ATmega64M1 "
     "ATmega64RFR2"},
    {"avr51", 51,
     "AT90CAN128 AT90USB1286 AT90USB1287 ATmega128 ATmega1280 ATmega1281 ATmega1284 ATmega1284P "
     "ATmega1284RFR2 ATmega128A ATmega128RFA1 ATmega128RFR2"},
    {"avr6", 6, "ATmega2560 ATmega2561 ATmega2564RFR2 ATmega256RFR2"},
    {"avrtiny", 100, "ATtiny10 ATtiny20 ATtiny4 ATtiny40 ATtiny5 ATtiny9"},
    {"avrxmega2", 102,
     "ATxmega16A4 ATxmega16A4U ATxmega16C4 ATxmega16D4 ATxmega16E5 ATxmega32A4 ATxmega32A4U ATxmega32C3 "
     "ATxmega32C4 ATxmega32D3 ATxmega32D4 ATxmega32E5 ATxmega8E5"},
    {"avrxmega3", 103,
     "ATtiny1614 ATtiny1616 ATtiny1617 ATtiny212 ATtiny214 ATtiny3216 ATtiny3217 ATtiny412 ATtiny414 "
     "ATtiny416 ATtiny417 ATtiny814 ATtiny816 ATtiny817"},
    {"avrxmega4", 104,
     "ATxmega64A3 ATxmega64A3U ATxmega64A4U ATxmega64B1 ATxmega64B3 ATxmega64C3 ATxmega64D3 ATxmega64D4"},
    {"avrxmega5", 105, "ATxmega64A1 ATxmega64A1U"},
    {"avrxmega6", 106,
     "ATxmega128A3 ATxmega128A3U ATxmega128B1 ATxmega128B3 ATxmega128C3 ATxmega128D3 ATxmega128D4 "
     "ATxmega192A3 ATxmega192A3U ATxmega192C3 ATxmega192D3 ATxmega256A3 ATxmega256A3B ATxmega256A3BU "
     "ATxmega256A3U ATxmega256C3 ATxmega256D3 ATxmega384C3 ATxmega384D3"},
    {"avrxmega7", 107, "ATxmega128A1 ATxmega128A1U ATxmega128A4U"},
});

/// A macro, and the numbers of the architectures that define it.
struct AvrFeature {
  std::string_view macros;
  std::string_view numbers;
};

constexpr auto avrFeatures = std::to_array<AvrFeature>({
    {"ASM_ONLY", "1"},
    {"HAVE_MOVW HAVE_LPMX", "25 35 4 5 51 6 102 103 104 105 106 107"},
    {"HAVE_JMP_CALL MEGA", "3 31 35 5 51 6 102 103 104 105 106 107"},
    {"HAVE_MUL ENHANCED", "4 5 51 6 102 103 104 105 106 107"},
    {"HAVE_ELPM HAVE_RAMPZ", "31 51 6 104 105 106 107"},
    {"HAVE_ELPMX", "51 6 104 105 106 107"},
    {"HAVE_EIJMP_EICALL 3_BYTE_PC", "6 106 107"},
    {"2_BYTE_PC", "1 2 25 3 31 35 4 5 51 100 102 103 104 105"},
    {"HAVE_RAMPD HAVE_RAMPX HAVE_RAMPY", "105 107"},
    {"TINY", "100"},
    {"XMEGA", "102 103 104 105 106 107"},
});

ChipFacts factsOfArchitecture(const AvrArchitecture& architecture) {
  constexpr int firstWithoutMappedRegisters = 100;
  const std::string number = std::to_string(architecture.number);
  ChipFacts facts{.model = "avr", .family = "avr", .plainMacro = "AVR", .architecture = architecture.name};
  facts.define("__AVR");
  facts.define("__AVR__");
  facts.define("__AVR_ARCH__", number);
  facts.define("__AVR_SFR_OFFSET__", architecture.number < firstWithoutMappedRegisters ? "0x20" : "0x0");
  for (const AvrFeature& feature : avrFeatures) {
    if (std::ranges::count(splitAt(' ', feature.numbers), number) == 0) continue;
    for (const std::string& macro : splitAt(' ', feature.macros))
      facts.define(fmt::format("__AVR_{}__", macro));
  }
  return facts;
}

}  // namespace

ChipFacts factsOfAvr(const Chip& chip) {
  for (const AvrArchitecture& architecture : avrArchitectures) {
    if (architecture.name == chip.mcu) return factsOfArchitecture(architecture);
    for (const std::string& name : splitAt(' ', architecture.chips)) {
      if (strcasecmp(name.c_str(), chip.mcu.c_str()) != 0) continue;
      ChipFacts facts = factsOfArchitecture(architecture);
      facts.define(fmt::format("__AVR_{}__", name));
      facts.define("__AVR_DEVICE_NAME__", chip.mcu);
      return facts;
    }
  }
  throw Error(fmt::format("'-mmcu={}' names no AVR or MSP430 that cem knows", chip.mcu));
}

}  // namespace cem
