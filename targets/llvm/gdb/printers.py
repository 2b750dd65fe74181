"""Shows the pointers of cem's portable models in gdb.

Such a pointer is an offset into the program's own memory. Its debugging type points at a wrapper, which
tells gdb where the data really lies; see portable/offset_types.cpp. These printers hide the wrapper, and add
the string or the function that a pointer leads to.
"""

from typing import Any

import gdb

WRAPPER = "cem_pointee"


def is_wrapper(kind: Any) -> bool:
    return bool(kind.name == WRAPPER)


def address_of(symbol: str) -> Any:
    return gdb.parse_and_eval(f"(char *) &{symbol}")


def host_pointer(pointer: Any) -> Any:
    """The same object's address in the process."""
    target = pointer.type.strip_typedefs().target()
    if is_wrapper(target):
        target = target.target()
    return (address_of("cem_memory") + int(pointer)).cast(target.pointer())


class Shown:
    def __init__(self, shown: Any) -> None:
        self.shown = shown

    def to_string(self) -> Any:
        return self.shown


def is_offset(pointer: Any) -> bool:
    """Unlike the process's own pointers to functions, the program's are small numbers."""
    return int(pointer) < 1 << 20


def describe_text(pointer: Any) -> str:
    try:
        return str(host_pointer(pointer).format_string(address=False, symbols=False)).strip()
    except gdb.error:
        return "<outside the program's memory>"


def describe_function(identifier: int) -> str:
    names = address_of("cem_procedure_names").string().split()
    number, is_odd = divmod(identifier, 2)
    return "<no function>" if is_odd or number > len(names) else f"<{names[number - 1]}>"


def find_printer(value: Any) -> Any:
    kind = value.type.strip_typedefs()
    if is_wrapper(kind):
        return Shown(value[0].format_string()) if kind.code == gdb.TYPE_CODE_ARRAY else None
    if kind.code != gdb.TYPE_CODE_PTR or int(value) == 0:
        return None
    target = kind.target()
    if is_wrapper(target):
        element = target.target().strip_typedefs()
        if element.code == gdb.TYPE_CODE_INT and element.sizeof == 1:
            return Shown(f"{int(value):#x} {describe_text(value)}")
    elif target.strip_typedefs().code == gdb.TYPE_CODE_FUNC and is_offset(value):
        return Shown(f"{int(value):#x} {describe_function(int(value))}")
    return None


class At(gdb.Function):  # type: ignore
    """$at(POINTER) is the process's own pointer to the same object, for use with x, @ and casts."""

    def invoke(self, pointer: Any) -> Any:
        if pointer.type.strip_typedefs().code != gdb.TYPE_CODE_PTR:
            return address_of("cem_memory") + int(pointer)
        return host_pointer(pointer)


def was_raised() -> bool:
    """gdb reports SIGTRAP as a plain stop. One that the program has sent itself has a negative code."""
    try:
        return int(gdb.parse_and_eval("$_siginfo.si_code")) < 0
    except gdb.error:
        return False


def select_own_frame(event: Any) -> None:
    """After a trap inside the C library, goes up to the program's own line."""
    if not isinstance(event, gdb.SignalEvent) and not was_raised():
        return
    frame = gdb.newest_frame()
    while frame is not None:
        source = frame.find_sal().symtab
        if source is not None and source.producer == "cem":
            if frame != gdb.newest_frame():
                frame.select()
                gdb.execute("frame")
            return
        frame = frame.older()


# Both the program and cem-gdb may bring this script.
if not any(getattr(known, "__name__", "") == "find_printer" for known in gdb.pretty_printers):
    gdb.pretty_printers.append(find_printer)
    gdb.events.stop.connect(select_own_frame)
    At("at")
