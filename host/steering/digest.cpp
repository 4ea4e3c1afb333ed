#include <array>

#include "host/control/problem_data.hpp"
#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"
#include "host/internals.hpp"
#include "host/steering/steer.hpp"

namespace warpweave::model {

std::uint64_t digest_of_demands(const Problem& problem) {
  const Problem::Data& data = data_of(problem);
  formats::Hasher hasher;
  const auto add = [&](const auto& items) {
    hasher.add(formats::bytes_of(std::array<std::uint64_t, 1>{items.size()}));
    hasher.add(formats::bytes_of(items));
  };
  add(data.restrictions);
  for (std::uint32_t set = 0; set < data.tile_sets.size(); ++set) add(data.tile_sets[set]);
  add(data.weightings);
  for (std::uint32_t table = 0; table < data.weight_tables.size(); ++table) add(data.weight_tables[table]);
  add(data.ways);
  for (const std::vector<std::uint32_t>& path : data.paths) add(path);
  add(std::array{data.connected});
  for (const Amount& amount : data.amounts) {
    add(amount.tiles);
    add(std::array{amount.least, amount.most});
  }
  return hasher.value();
}

}  // namespace warpweave::model
