"""How the time and memory of a compilation grow when its input grows tenfold."""

from .measure import Bench, Contender, milliseconds, print_row
from .shapes import SHAPES

FACTOR = 10


def contender_for(bench: Bench, name: str, size: int) -> Contender:
    source = bench.scratch / f"{name}-{size}.c"
    source.write_text(SHAPES[name].write(size))
    output = source.with_suffix(".k")
    return Contender(name, [[bench.cem, *bench.options, str(source), "-o", str(output)]])


def report(bench: Bench, names: list[str]) -> None:
    print_row("shape", "size", "cpu ms", "growth", "peak MiB", "growth")
    for name in names:
        size = SHAPES[name].size
        contenders = [contender_for(bench, name, size // FACTOR), contender_for(bench, name, size)]
        less, more = (bench.peak_memory(contender) for contender in contenders)
        shorter, longer = (timing.processor for timing in bench.time_in_turn(contenders))
        figures = (f"{figure:.1f}" for figure in (longer / shorter, more, more / less))
        print_row(name, str(size), milliseconds(longer), *figures)
