#include "bench/cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/reduction.hpp"

namespace warpweave::bench {
namespace {

using Values = std::vector<int>;

/// Enough maps to keep the hardware busy.
std::uint64_t full_batch(const Hardware& hardware, const Workload& workload, Scale scale) {
  if (scale == Scale::tiny) return 2;
  const std::int64_t cells = hardware.backend == Backend::cuda ? 1 << 23 : (1 << 16) * hardware.threads;
  return std::max<std::int64_t>(cells / workload.problem.cells(), 2 * hardware.threads);
}

/// The axes of size are run on one tile set and one picture: each the one of median tile count.
std::vector<const Workload*> typical_jobs(const std::vector<Workload>& jobs) {
  std::vector<const Workload*> typical;
  for (const Model::Kind kind : {Model::Kind::tiled, Model::Kind::overlapping}) {
    std::multimap<int, const Workload*> by_tiles;
    for (const Workload& job : jobs) {
      if (job.model.value().kind() == kind) by_tiles.emplace(job.problem.rules().tiles(), &job);
    }
    if (!by_tiles.empty())
      typical.push_back(std::next(by_tiles.begin(), (std::ssize(by_tiles) - 1) / 2)->second);
  }
  return typical;
}

class CaseList {
 public:
  CaseList(const std::vector<Hardware>& hardware, Scale scale) : hardware_(hardware), scale_(scale) {}

  /// The first value, the first `quick` of them, or all.
  Values scaled(Values values, size_t quick) const {
    if (scale_ != Scale::full) values.resize(scale_ == Scale::tiny ? 1 : quick);
    return values;
  }

  void add(const std::string& start, const std::string& axis,
           const std::function<Trial(const Hardware&)>& prepare, bool with_all_threads = true) {
    for (const Hardware& hardware : hardware_) {
      const bool on_cpu = hardware.backend == Backend::cpu;
      if (on_cpu && hardware.threads > 1 && !with_all_threads) continue;
      const std::string where = on_cpu ? fmt::format("cpu/threads:{}", hardware.threads) : "cuda";
      cases.push_back(
          {fmt::format("{}/backend:{}{}", start, where, axis), [=] { return prepare(hardware); }});
    }
  }

  void add_baseline(const std::string& start, const std::string& axis,
                    const std::function<Workload()>& workload) {
    cases.push_back({fmt::format("{}/backend:baseline/threads:1{}", start, axis),
                     [=] { return baseline_trial(workload()); }});
  }

  std::vector<Case> cases;

 private:
  const std::vector<Hardware>& hardware_;
  Scale scale_;
};

void add_job(CaseList& list, const Workload& job, Scale scale) {
  list.add("throughput/" + job.name, "",
           [&job, scale](const Hardware& on) { return batch_trial(job, on, full_batch(on, job, scale)); });
  list.add_baseline("throughput/" + job.name, "", [&job] { return job; });
  list.add(
      "latency/" + job.name, "", [&job](const Hardware& on) { return latency_trial(job, on); }, false);
  list.add(
      "propagation/" + job.name, "",
      [&job, scale](const Hardware& on) {
        const int windows = scale == Scale::tiny ? 2 : on.backend == Backend::cuda ? 8192 : 64;
        return propagation_trial(job.at_size(18), on, windows);
      },
      false);
}

void add_size_axes(CaseList& list, const Workload& job) {
  const bool tiled = job.model.value().kind() == Model::Kind::tiled;
  for (const int count : list.scaled(
           tiled ? Values{1, 4, 16, 64, 256, 1024, 4096, 16384} : Values{1, 4, 16, 64, 256, 1024}, 4)) {
    list.add("batch/" + job.name, fmt::format("/count:{}", count),
             [&job, count](const Hardware& on) { return batch_trial(job.at_size(24), on, count); });
  }
  for (const int side : list.scaled(tiled ? Values{72, 256, 1024, 4096} : Values{72, 256, 1024}, 2)) {
    list.add("large/" + job.name, fmt::format("/size:{}", side),
             [&job, side](const Hardware& on) { return batch_trial(job.at_size(side), on, 1); });
    if (tiled && side <= 1024) {
      list.add(
          "stroke/" + job.name, fmt::format("/size:{}", side),
          [&job, side](const Hardware& on) { return stroke_trial(job.at_size(side), on); }, false);
    }
  }
}

/// Cases on rules made here, so that they are the same whatever the job list.
void add_synthetic(CaseList& list, Scale scale) {
  const auto add = [&](const std::string& group, const std::string& axis,
                       const std::function<Workload()>& make) {
    list.add(group, axis, [make, scale](const Hardware& on) {
      const Workload workload = make();
      return batch_trial(workload, on, full_batch(on, workload, scale));
    });
    list.add_baseline(group, axis, make);
  };
  for (const int side : list.scaled({16, 24, 32, 64, 128, 512}, 4)) {
    list.add(
        "reduction/keys", fmt::format("/size:{}", side),
        [side, scale](const Hardware& on) {
          const int keys_at_once = on.backend == Backend::cuda && scale != Scale::tiny ? 1 << 22 : 1 << 12;
          return reduction_trial(on.backend, side * side, std::max(1, keys_at_once / side / side));
        },
        false);
  }
  for (const int tiles : list.scaled({16, 32, 64, 128, 256, 512, 1024, 2048}, 5)) {
    add("tiles/labelled", fmt::format("/tiles:{}", tiles), [tiles] { return labelled_tiles(tiles, 16); });
  }
  for (const int side : list.scaled({8, 16, 32, 64}, 2)) {
    add("cubic/pipes", fmt::format("/size:{}", side), [side] { return pipes_in_space(side, 10); });
  }
}

}  // namespace

std::vector<Case> make_cases(const std::vector<Workload>& jobs, const std::vector<Hardware>& hardware,
                             Scale scale) {
  CaseList list(hardware, scale);
  const std::vector<const Workload*> typical = typical_jobs(jobs);
  if (scale == Scale::tiny) {
    add_job(list, *typical.at(0), scale);
    add_size_axes(list, *typical.at(0));
  } else {
    for (const Workload& job : jobs) add_job(list, job, scale);
    for (const Workload* job : typical) add_size_axes(list, *job);
  }
  add_synthetic(list, scale);
  return std::move(list.cases);
}

}  // namespace warpweave::bench
