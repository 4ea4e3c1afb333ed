#include "bench/workloads.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <random>

#include "host/formats/job_list.hpp"

namespace warpweave::bench {
namespace {

using Labels = std::vector<int>;

Rules matching_labels(const std::vector<Labels>& tiles) {
  Rules rules(static_cast<int>(tiles.size()), static_cast<int>(tiles.front().size()));
  for (Direction side = 0; side < rules.directions(); side += 2) {
    for (int a = 0; a < rules.tiles(); ++a) {
      for (int b = 0; b < rules.tiles(); ++b) {
        if (tiles[a][side] == tiles[b][side + 1]) rules.allow(a, side, b);
      }
    }
  }
  return rules;
}

}  // namespace

Workload Workload::at_size(int side) const {
  return {name, model.value().problem({side, side}), heuristic, model};
}

std::vector<Workload> load_jobs(const std::filesystem::path& list) {
  const formats::JobList jobs(list);
  std::vector<Workload> workloads;
  for (size_t number = 0; number < jobs.size(); ++number) {
    const formats::Job job = jobs.job(number);
    if (job.limit) continue;
    const Model model(job.input, job.model);
    std::string name =
        std::to_string(number) + "-" + job.name + (job.model.subset.empty() ? "" : "-" + job.model.subset);
    std::replace_if(
        name.begin(), name.end(), [](char letter) { return letter == '/' || letter == ':'; }, '_');
    workloads.push_back({name, model.problem(job.size, job.periodic), job.heuristic, model});
  }
  return workloads;
}

Workload labelled_tiles(int tiles, int side) {
  const auto labels = std::max<std::uint64_t>(2, std::lround(std::sqrt(tiles / 4.0)));
  std::mt19937_64 random(tiles);
  std::vector<Labels> sides;
  sides.reserve(tiles);
  for (int tile = 0; tile < tiles; ++tile) {
    // Left and upper labels take each pair in turn, so that no corner is left without a tile.
    sides.push_back({static_cast<int>(random() % labels), static_cast<int>(tile % labels),
                     static_cast<int>(random() % labels), static_cast<int>(tile / labels % labels)});
  }
  return {"labelled", Problem(matching_labels(sides), Grid{side, side}), Heuristic::entropy, std::nullopt};
}

Workload pipes_in_space(int side, int depth) {
  std::vector<Labels> tiles;
  for (unsigned arms = 0; arms < 64; ++arms) {
    if (std::popcount(arms) == 1 || std::popcount(arms) > 4) continue;
    Labels& labels = tiles.emplace_back();
    for (int direction = 0; direction < 6; ++direction)
      labels.push_back(static_cast<int>(arms >> direction) & 1);
  }
  const Grid grid{.width = side, .height = side, .depth = depth, .lattice = Lattice::cubic};
  return {"pipes", Problem(matching_labels(tiles), grid), Heuristic::entropy, std::nullopt};
}

}  // namespace warpweave::bench
