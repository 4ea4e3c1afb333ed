#include "host/batch/batch.hpp"

#include <atomic>
#include <cstring>
#include <random>
#include <utility>

#include "host/batch/contact_sheet.hpp"
#include "host/batch/encoder_pool.hpp"
#include "host/batch/journal.hpp"
#include "host/batch/placement.hpp"
#include "host/batch/stopwatch.hpp"
#include "host/batch/store.hpp"
#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"
#include "host/model/blend.hpp"

namespace warpweave::batch {
using formats::MapRecord;
namespace {

constexpr int max_encoder_threads = 32;

/// Thrown to leave the solver's batch: what is impossible for one seed is so for all.
struct ProvedImpossible {};

class Batch {
 public:
  Batch(const Model& model, const Problem& problem, const Plan& plan, const Team& team)
      : model_(model), problem_(problem), plan_(plan), team_(team) {}

  Report run() {
    // The solver comes first, so that a missing GPU is found before any file is touched.
    team_.together([&] { set_up(); });
    try {
      team_.together([&] { prepare_files(); });
      const RangeList missing = missing_maps();
      team_.together([&] {
        make(missing, Shard{static_cast<std::uint64_t>(team_.rank()), ranks()}.of(missing.size()));
      });
    } catch (...) {
      salvage();
      throw;
    }
    report_ = gather(report_, team_);
    team_.together([&] {
      conclude(report_.statistics.solver.maps == plan_.maps().count, report_.statistics.solver.solved > 0);
      finish_sheet();
    });
    return report_;
  }

 private:
  std::uint64_t ranks() const { return team_.size(); }
  bool is_cancelled() const { return plan_.solver.cancel && *plan_.solver.cancel; }

  void set_up() {
    validate(plan_, model_, problem_);
    SolverOptions options = place_rank(plan_.solver, plan_.device_by_rank, team_);
    options.expected_maps = std::max<std::uint64_t>(1, plan_.maps().count / ranks());
    solver_.emplace(problem_, std::move(options));
    if (plan_.output) {
      const bool one_array = plan_.output->is_one_file() && plan_.count > 1;
      store_ = (one_array ? make_array_store : make_file_store)(model_, problem_, plan_);
    }
    if (team_.leads() && !plan_.sheet.empty() && plan_.maps().count > 0) {
      formats::prepare_to_write(plan_.sheet);
      sheet_.emplace(model_, problem_.grid(), plan_.maps(), plan_.seed + plan_.maps().end() - 1);
    }
  }

  void prepare_files() {
    if (!team_.leads()) return;
    std::uint64_t next = plan_.maps().first;
    if (!plan_.manifest.empty()) {
      journal_.emplace(model_, problem_, plan_);
      resumes_ = plan_.resume && std::filesystem::exists(plan_.manifest);
      if (resumes_) {
        journal_->recover([&](const MapRecord& record) {
          if (record.outcome != Outcome::solved || !store_->holds(record)) return false;
          if (record.index > next) missing_.push_back({next, record.index - next});
          next = record.index + 1;
          report_.count(record);
          ++report_.statistics.resumed;
          return true;
        });
      } else {
        journal_->start();
      }
    }
    missing_.push_back({next, plan_.maps().end() - next});
    files_are_ours_ = true;
    if (journal_ && writes_parts()) journal_->make_parts(team_.size());
    if (store_) store_->prepare(report_.statistics.resumed > 0);
  }

  bool writes_parts() const { return resumes_ || ranks() > 1; }

  /// The leader's list, on every rank.
  RangeList missing_maps() const {
    const std::string bytes = team_.exchange(formats::bytes_of(missing_)).front();
    std::vector<Range> ranges(bytes.size() / sizeof(Range));
    std::memcpy(ranges.data(), bytes.data(), bytes.size());
    return RangeList(ranges);
  }

  /// False if the solver was stopped.
  bool solve(const RangeList& indices, Range positions, const std::function<void(FinishedMap&&)>& on_map) {
    const auto seed_of = [&](std::uint64_t i) { return plan_.seed + indices[positions.first + i]; };
    if (!plan_.limit) {
      return solver_->solve_batch(positions.count, seed_of, [&](Map&& map) {
        on_map({map.seed - plan_.seed, std::move(map), {}});
      });
    }
    for (std::uint64_t i = 0; i < positions.count; ++i) {
      FinishedMap finished = solve_partly(seed_of(i));
      if (finished.map.outcome == Outcome::stopped) return false;
      on_map(std::move(finished));
    }
    return true;
  }

  FinishedMap solve_partly(std::uint64_t seed) {
    PartialMap partial = solver_->solve_partly(seed, *plan_.limit);
    FinishedMap finished;
    finished.index = seed - plan_.seed;
    finished.map.seed = seed;
    finished.map.outcome = partial.outcome;
    finished.map.reason = std::move(partial.reason);
    if (partial.outcome == Outcome::solved) {
      finished.picture =
          model::blend(model_.data(), problem_.grid(), partial.candidates, plan_.black_background);
      finished.map.digest = formats::hash_of(formats::bytes_of(finished.picture.items));
    }
    return finished;
  }

  MapRecord encode(FinishedMap& finished) {
    MapRecord record;
    record.index = finished.index;
    record.seed = finished.map.seed;
    record.outcome = finished.map.outcome;
    record.digest = finished.map.digest;
    record.from_repeated_patch = finished.map.from_repeated_patch;
    record.reason = std::move(finished.map.reason);
    if (record.outcome == Outcome::impossible || (!store_ && !sheet_)) return record;
    const Stopwatch writing;
    if (store_) store_->put(finished, record);
    if (sheet_) sheet_->draw(finished);
    write_seconds_ += writing.seconds();
    return record;
  }

  void make(const RangeList& indices, Range positions) {
    if (store_) store_->open();
    std::optional<JournalWriter> writer;
    if (!plan_.manifest.empty()) {
      writer.emplace(writes_parts() ? Journal::part_name(plan_.manifest, team_.rank()) : plan_.manifest);
    }
    const auto commit = [&](std::span<const MapRecord> records) {
      if (writer) writer->append(records);
      for (const MapRecord& record : records) report_.count(record);
    };
    const int threads = solver_->statistics().threads;
    const bool overlaps = threads > 1 && positions.count > 1 && (store_ || sheet_);
    EncoderPool pool(
        overlaps ? std::min(threads, max_encoder_threads) : 0,
        [&](FinishedMap& finished) { return encode(finished); }, commit);
    try {
      try {
        report_.stopped = !solve(indices, positions, [&](FinishedMap&& finished) {
          const bool impossible = finished.map.outcome == Outcome::impossible;
          pool.push(std::move(finished));
          if (impossible) throw ProvedImpossible();
        });
      } catch (const ProvedImpossible&) {
        report_.stopped = false;
      }
      pool.finish();
    } catch (const Cancelled&) {
      pool.join();
      report_.stopped = true;
    }
    report_.cancelled = report_.stopped && is_cancelled();
    if (writer) writer->close();
    if (store_) store_->close();
    take_solver_statistics();
  }

  /// The counts of maps stay the report's own, which follow what was stored.
  void take_solver_statistics() {
    const Statistics counted = std::exchange(report_.statistics.solver, solver_->statistics());
    report_.statistics.solver.maps = counted.maps;
    report_.statistics.solver.solved = counted.solved;
    report_.statistics.solver.maps_from_repeated_patch = counted.maps_from_repeated_patch;
    report_.statistics.seed = plan_.seed;
    report_.statistics.write_seconds = write_seconds_;
  }

  void conclude(bool complete, bool any_solved) {
    if (!files_are_ours_) return;
    const bool is_empty_shard = plan_.maps().count == 0;
    if (store_) store_->conclude(complete, (any_solved || is_empty_shard) && (complete || journal_));
    if (!journal_) return;
    if (any_solved || (complete && report_.impossible.empty())) {
      journal_->merge_parts();
    } else {
      journal_->remove();
    }
  }

  /// Tidies up after a failure. What other ranks stored is not known here, so it is taken to be something.
  void salvage() noexcept {
    try {
      conclude(false, report_.statistics.solver.solved > 0 || ranks() > 1);
    } catch (const std::exception&) {
      // The first failure is the one to report, and a resume merges what is left.
    }
  }

  /// Maps of an earlier run or of another rank are solved again, which gives the same maps.
  void finish_sheet() {
    if (!sheet_ || report_.stopped || report_.statistics.solver.solved == 0) return;
    const RangeList missing(sheet_->missing());
    report_.stopped = !solve(missing, {0, missing.size()}, [&](FinishedMap&& map) { sheet_->draw(map); });
    report_.cancelled = report_.stopped && is_cancelled();
    if (!report_.stopped) sheet_->save(plan_.sheet);
  }

  const Model& model_;
  const Problem& problem_;
  const Plan& plan_;
  const Team& team_;
  std::optional<Solver> solver_;
  std::unique_ptr<Store> store_;
  Report report_;
  std::atomic<double> write_seconds_ = 0;

  // Only the leading rank has these.
  std::optional<Journal> journal_;
  std::optional<ContactSheet> sheet_;
  std::vector<Range> missing_;
  bool resumes_ = false;
  bool files_are_ours_ = false;
};

}  // namespace

Report run_batch(const Model& model, const Problem& problem, const Plan& plan, const Team& team) {
  return Batch(model, problem, plan, team).run();
}

std::uint64_t pick_seed(const Team& team, const std::filesystem::path& resumed_manifest) {
  // Short enough to type again.
  constexpr std::uint64_t seeds = 1'000'000'000;
  std::uint64_t seed = 0;
  team.together([&] {
    if (team.leads()) seed = recorded_seed(resumed_manifest).value_or(std::random_device()() % seeds);
  });
  return std::stoull(team.exchange(std::to_string(seed)).front());
}

}  // namespace warpweave::batch
