// Looks for an order of a struct's members that makes it smaller. Sorting by alignment is tried first, but
// is not always best where there are bit-fields. So a few members are tried in every order, and more are
// placed greedily, each next one being that which wastes least.

#include "frontend/tools/layout/layout_order.h"

#include <algorithm>
#include <climits>
#include <numeric>

namespace cem {
namespace {

/// The searches take factorial and cubic time.
constexpr std::size_t mostGroupsToPermute = 7;
constexpr std::size_t mostGroupsToFit = 100;

/// Tries orders on the compiler's own layout, so every rule for bit-fields and packing holds.
class OrderSearch {
 public:
  OrderSearch(const Tag& tag, const RecordOptions& options, const DataModel& model)
      : options_(options), model_(model), best_{{}, tag.type->size} {
    std::span<const Member> members = tag.members;
    // A flexible array stays last, as does GNU C's array of no elements.
    if (!members.empty() && members.back().type->isArray() && members.back().type->size == 0) {
      tail_ = members.last(1);
      members = members.first(members.size() - 1);
    }
    std::uint64_t bits = 0;
    for (const Member& member : members) {
      if (!member.isPadding() || groups_.empty()) groups_.emplace_back();
      groups_.back().push_back(member);
      bits += widthOf(member);
    }
    const std::uint64_t unit = std::uint64_t{tag.type->alignment} * CHAR_BIT;
    leastSize_ = (bits + unit - 1) / unit * tag.type->alignment;
  }

  MemberOrder search() {
    Order order(groups_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t index) {
      const Member& member = groups_[index].front();
      return std::pair(member.isBitField ? 0 : -std::int64_t{member.alignment}, index);
    });
    consider(order);
    if (order.size() <= mostGroupsToPermute) {
      std::ranges::sort(order);
      while (best_.size > leastSize_ && std::ranges::next_permutation(order).found) consider(order);
    } else if (order.size() <= mostGroupsToFit) {
      fillGaps(order);
      consider(order);
    }
    return std::move(best_);
  }

 private:
  using Order = std::vector<std::size_t>;

  static std::uint64_t widthOf(const Member& member) {
    return member.isBitField ? member.bitWidth : member.type->size * CHAR_BIT;
  }

  [[nodiscard]] std::vector<Member> arrange(std::span<const std::size_t> order) const {
    std::vector<Member> members;
    for (const std::size_t index : order)
      members.insert(members.end(), groups_[index].begin(), groups_[index].end());
    return members;
  }

  void consider(const Order& order) {
    std::vector<Member> members = arrange(order);
    members.insert(members.end(), tail_.begin(), tail_.end());
    const std::uint64_t size = layOut(members, options_, model_).size;
    if (size < best_.size) best_ = {std::move(members), size};
  }

  /// Takes next whichever group leaves the least room unused.
  void fillGaps(Order& order) const {
    for (auto next = order.begin(); next != order.end(); ++next) {
      Order trial(order.begin(), next + 1);
      const auto tightest = std::ranges::min_element(next, order.end(), {}, [&](std::size_t candidate) {
        trial.back() = candidate;
        return unusedBits(arrange(trial));
      });
      std::rotate(next, tightest, tightest + 1);
    }
  }

  [[nodiscard]] std::uint64_t unusedBits(std::vector<Member> members) const {
    layOut(members, options_, model_);
    std::uint64_t used = 0;
    std::uint64_t end = 0;
    for (const Member& member : members) {
      const std::uint64_t width = widthOf(member);
      used += width;
      const std::uint64_t reach =
          member.isInWordUnit ? std::uint64_t{member.unitSize} * CHAR_BIT : member.bitShift + width;
      end = std::max(end, (member.offset * CHAR_BIT) + reach);
    }
    return end - used;
  }

  const RecordOptions& options_;
  const DataModel& model_;
  std::vector<std::vector<Member>> groups_;  ///< Each a member, with the unnamed bit-fields that follow it.
  std::span<const Member> tail_;
  MemberOrder best_;
  std::uint64_t leastSize_ = 0;  ///< With no padding but that at the end.
};

}  // namespace

std::optional<MemberOrder> findSmallerOrder(const Tag& tag, const RecordOptions& options,
                                            const DataModel& model) {
  if (tag.isUnion()) return std::nullopt;
  MemberOrder order = OrderSearch(tag, options, model).search();
  return order.members.empty() ? std::nullopt : std::optional(std::move(order));
}

}  // namespace cem
