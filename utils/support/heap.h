#pragma once

namespace cem {

/// Asks for huge pages behind the process's heap, which saves a large compilation most of its page faults.
/// It changes how `malloc` behaves in the whole process, so only a program's start should call it.
void preferHugePages();

}  // namespace cem
