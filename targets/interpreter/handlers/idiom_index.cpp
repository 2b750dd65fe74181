#include <algorithm>
#include <unordered_map>
#include <vector>

#include "targets/interpreter/handlers/handlers.h"
#include "targets/interpreter/handlers/idioms.h"

namespace cem::interpreter {

std::span<const Opening> idiomsOpenedBy(Handler first) {
  using Index = std::unordered_map<Handler, std::vector<Opening>>;
  static const Index index = [] {
    Index openings;
    for (const std::span<const Idiom> family : idiomFamilies()) {
      for (const Idiom& idiom : family) {
        const std::span<const Part> parts = idiom.choices.front();
        for (std::size_t choice = 0; choice < parts.size(); ++choice)
          openings[parts[choice].handler].push_back({&idiom, choice});
      }
    }
    return openings;
  }();
  const auto found = index.find(first);
  return found != index.end() ? found->second : std::span<const Opening>{};
}

Handler fusedHandler(Handler first, Handler second) {
  for (const auto& [idiom, choice] : idiomsOpenedBy(first)) {
    if (idiom->choices.size() != 2 || idiom->choices.front()[choice].handover != Handover::Written) continue;
    const std::span<const Part> seconds = idiom->choices.back();
    const auto found = std::ranges::find_if(seconds, [&](const Part& part) {
      return part.handler == second && part.handover == Handover::Written;
    });
    if (found != seconds.end()) return idiom->handlers[(choice * seconds.size()) + (found - seconds.begin())];
  }
  return nullptr;
}

}  // namespace cem::interpreter
