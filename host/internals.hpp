#pragma once

#include <memory>
#include <span>

#include "warpweave/problem.hpp"

/// The project's own way into the public classes, which are handles to their `Data`. It is not installed.
namespace warpweave {

struct Internals {
  template <class Handle>
  static const auto& pointer(const Handle& handle) {
    return handle.data_;
  }
  template <class Handle>
  static Handle handle(std::shared_ptr<const typename Handle::Data> data) {
    return Handle(std::move(data));
  }
  template <class MaybeConstRules>
  static auto row(MaybeConstRules& rules, int tile, Direction towards) {
    return std::span(rules.rows_).subspan(rules.row_start(tile, towards), rules.words_);
  }
};

template <class Handle>
const typename Handle::Data& data_of(const Handle& handle) {
  return *Internals::pointer(handle);
}
inline Problem::Data& data_of(Problem& problem) { return *Internals::pointer(problem); }

template <class Handle>
const std::shared_ptr<const typename Handle::Data>& shared_data_of(const Handle& handle) {
  return Internals::pointer(handle);
}

template <class Handle>
Handle handle_to(std::shared_ptr<const typename Handle::Data> data) {
  return Internals::handle<Handle>(std::move(data));
}

/// The allowed neighbours as a bit set: tile `t` is bit `t % 64` of word `t / 64`.
inline std::span<const std::uint64_t> neighbour_bits(const Rules& rules, int tile, Direction towards) {
  return Internals::row(rules, tile, towards);
}

}  // namespace warpweave
