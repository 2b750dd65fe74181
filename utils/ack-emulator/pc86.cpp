// A PC's console on an 8086 with an 8087, run by the Unicorn library. The whole image is put in segment 0, so
// the boot sector's reads have nothing left to do. Neither its messages nor its time are the program's.

#include <fmt/core.h>
#include <unicorn/unicorn.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "utils/ack-emulator/machines.h"
#include "utils/support/error.h"

namespace cem::emulator {
namespace {

void check(uc_err result) {
  if (result != UC_ERR_OK) throw Error(uc_strerror(result));
}

class Pc86Machine {
 public:
  explicit Pc86Machine(std::string_view image) {
    if (image.size() > memorySize) throw Error("the program does not fit in memory");
    std::ranges::copy(image, memory_.begin());
    uc_engine* engine = nullptr;
    check(uc_open(UC_ARCH_X86, UC_MODE_16, &engine));
    engine_.reset(engine);
    check(uc_mem_map_ptr(engine, 0, memorySize, UC_PROT_ALL, memory_.data()));
    const uc_cb_hookcode_t onInstruction = [](uc_engine*, std::uint64_t place, std::uint32_t size,
                                              void* self) {
      static_cast<Pc86Machine*>(self)->step(place, size);
    };
    const uc_cb_hookintr_t onInterrupt = [](uc_engine*, std::uint32_t number, void* self) {
      static_cast<Pc86Machine*>(self)->serve(static_cast<Service>(number));
    };
    uc_hook hook = 0;
    check(uc_hook_add(engine, &hook, UC_HOOK_CODE, reinterpret_cast<void*>(onInstruction), this, 1, 0));
    check(uc_hook_add(engine, &hook, UC_HOOK_INTR, reinterpret_cast<void*>(onInterrupt), this, 1, 0));
    // As after `finit`: the widest precision, and no traps.
    constexpr std::uint16_t floatControl = 0x37f;
    check(uc_reg_write(engine, UC_X86_REG_FPCW, &floatControl));
  }

  Outcome run() {
    constexpr std::uint64_t afterFarJump = 5;
    check(uc_emu_start(engine_.get(), afterFarJump, memorySize, 0, 0));
    if (!fault_.empty()) throw Error(fault_);
    return outcome_;
  }

 private:
  enum class Service : std::uint8_t { Screen = 0x10, Disk = 0x13, SerialPort = 0x14, Keyboard = 0x16 };

  [[nodiscard]] std::uint16_t valueOf(uc_x86_reg name) const {
    std::uint16_t value = 0;
    uc_reg_read(engine_.get(), name, &value);
    return value;
  }

  [[nodiscard]] bool isBooting() const {
    constexpr std::uint64_t sectorSize = 512;
    return place_ < sectorSize;
  }

  /// Comes before each instruction, and counts the one before that.
  void step(std::uint64_t place, std::uint32_t size) {
    constexpr std::uint8_t shortJump = 0xeb;
    if (!isBooting() && place_ + size_ <= memorySize) {
      outcome_.cycles +=
          cyclesOn8086(std::span(memory_).subspan(place_, size_), {place != place_ + size_, count_});
    }
    if (place == place_ && memory_[place] == shortJump && isBooting()) {
      // This is how ACK's `_exit` ends, with its argument still on the stack.
      outcome_.status = memory_[(valueOf(UC_X86_REG_SP) + 2) % memorySize];
      stop("");
    }
    place_ = place;
    size_ = size;
    count_ = valueOf(UC_X86_REG_CX);
  }

  void serve(Service service) {
    const auto character = static_cast<char>(valueOf(UC_X86_REG_AX));
    switch (service) {
      case Service::Screen:
        if (!isBooting() && character != '\r') std::putchar(character);
        return;
      case Service::Disk: {
        constexpr std::uint32_t withoutCarry = 2;
        uc_reg_write(engine_.get(), UC_X86_REG_EFLAGS, &withoutCarry);
        return;
      }
      case Service::SerialPort: return;
      case Service::Keyboard: {
        const int key = std::getchar();
        if (key == EOF) return stop("the program reads past the end of its input");
        uc_reg_write(engine_.get(), UC_X86_REG_AX, &key);
        return;
      }
    }
    stop(fmt::format("interrupt {:#x} at {:#06x}", static_cast<int>(service), place_));
  }

  void stop(std::string fault) {
    fault_ = std::move(fault);
    uc_emu_stop(engine_.get());
  }

  std::vector<std::uint8_t> memory_ = std::vector<std::uint8_t>(memorySize);
  std::unique_ptr<uc_engine, decltype(&uc_close)> engine_{nullptr, uc_close};
  std::uint64_t place_ = 0;  ///< Of the current instruction.
  std::uint32_t size_ = 0;
  std::uint16_t count_ = 0;
  Outcome outcome_;
  std::string fault_;
};

}  // namespace

Outcome runOnPc86(std::string_view image) { return Pc86Machine(image).run(); }

}  // namespace cem::emulator
