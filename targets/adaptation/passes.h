#pragma once

#include <span>

#include "em/link/linker.h"
#include "sema/model/data_model.h"
#include "utils/support/byte_order.h"

namespace cem::adaptation {

/// `void __accessDevice(void *address, void *bytes, size_t size, int writes)`, of the C library.
constexpr std::string_view deviceProcedure = "__accessDevice";

/// Whether the instruction is a volatile access whose address could be a device's.
bool mayReachDevice(const em::Module& module, std::span<const em::Line> code, std::size_t index);
void routeDeviceAccesses(em::Program& program, std::span<const AddressRange> ranges);

/// Takes the objects of the AVR's program memory and EEPROM out of the data memory.
void separateMemories(em::Program& program, const DataModel& model);

void reorderBytes(em::Program& program, ByteOrder order);

/// Repeats `fil` and `lin` after each call of a procedure that has its own.
void restorePositionsAfterCalls(em::Program& program);

}  // namespace cem::adaptation
