#include "host/batch/batch.hpp"

#include <atomic>
#include <cstring>
#include <random>
#include <utility>

#include "host/batch/encoder_pool.hpp"
#include "host/batch/journal.hpp"
#include "host/batch/manifest_files.hpp"
#include "host/batch/overview.hpp"
#include "host/batch/placement.hpp"
#include "host/batch/settings.hpp"
#include "host/batch/stopwatch.hpp"
#include "host/batch/store.hpp"
#include "host/formats/bytes.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
using formats::MapRecord;
namespace {

constexpr int max_encoder_threads = 32;

/// Thrown to leave the solver's batch: what is impossible for one seed is so for all.
struct ProvedImpossible {};

class Batch {
 public:
  Batch(Source& source, const Plan& plan, const Team& team) : source_(source), plan_(plan), team_(team) {}

  Report run() {
    // The solver comes first, so that a missing GPU is found before any file is touched.
    team_.together([&] { set_up(); });
    try {
      team_.together([&] { prepare_files(); });
      const RangeList missing = missing_maps();
      journal_file_ = team_.exchange(journal_ ? journal_->file().string() : "").front();
      team_.together([&] {
        make(missing, Shard{static_cast<std::uint64_t>(team_.rank()), ranks()}.of(missing.size()));
      });
    } catch (...) {
      salvage();
      throw;
    }
    report_ = gather(report_, team_);
    if (has_new_maps()) report_.earlier_release = earlier_release_;
    team_.together([&] {
      conclude(report_.statistics.solver.maps == plan_.maps().count, has_new_maps());
      if (team_.leads() && store_ && !resumes_ && store_->shows_older_array()) note_if_stale(0);
      finish_overviews();
    });
    return report_;
  }

 private:
  std::uint64_t ranks() const { return team_.size(); }
  bool is_cancelled() const { return plan_.solver.cancel && *plan_.solver.cancel; }

  void set_up() {
    validate(plan_);
    SolverOptions options = place_rank(plan_.solver, plan_.device_by_rank, team_);
    options.expected_maps = std::max<std::uint64_t>(1, plan_.maps().count / ranks());
    source_.start(std::move(options));
    if (plan_.output) store_ = source_.store();
    if (!team_.leads() || plan_.maps().count == 0) return;
    for (const std::filesystem::path& file : {plan_.trouble, plan_.sheet, plan_.range}) {
      if (!file.empty()) formats::prepare_to_write(file);
    }
    if (!plan_.sheet.empty()) overviews_.push_back(contact_sheet(source_, plan_));
    if (!plan_.range.empty()) overviews_.push_back(expressive_range(source_, plan_));
  }

  void prepare_files() {
    if (!team_.leads()) return;
    if (!plan_.manifest.empty()) journal_.emplace(plan_, settings_of(source_, plan_));
    resumes_ = plan_.resume && !latest_manifest(plan_.manifest).empty();
    if (journal_ && !resumes_) journal_->require_free();
    if (store_) store_->claim();
    if (journal_ && resumes_) {
      earlier_release_ =
          other_release_of(formats::ManifestReader(latest_manifest(plan_.manifest)).settings());
      recover(*journal_);
    } else {
      if (store_ && !plan_.overwrite) store_->require_free();
      if (journal_) journal_->start(store_ && store_->shows_older_array());
      missing_ = {plan_.maps()};
    }
    if (journal_ && writes_parts()) journal_->make_parts(team_.size());
    if (store_) store_->prepare(report_.statistics.resumed);
    files_are_ready_ = true;
  }

  /// The manifest's name for a file is never followed. A record with another than the plan's is damaged.
  bool is_intact(const MapRecord& record) {
    if (record.outcome != Outcome::solved) return false;
    const std::string name = name_in_manifest(plan_.output->file(record.index, record.seed), plan_.manifest);
    // A name that is not UTF-8 was changed on its way into the manifest.
    if (record.file != name && formats::json_text(record.file) != formats::json_text(name)) return false;
    return store_->holds(record) && source_.has_extras(record);
  }

  void recover(Journal& journal) {
    std::uint64_t next = plan_.maps().first;
    journal.recover([&](const MapRecord& record) {
      if (!is_intact(record)) return false;
      if (record.index > next) missing_.push_back({next, record.index - next});
      next = record.index + 1;
      report_.count(record);
      ++report_.statistics.resumed;
      return true;
    });
    missing_.push_back({next, plan_.maps().end() - next});
    // A partial array that has none of a finished batch's maps belongs to another batch.
    if (journal.is_new() && report_.statistics.resumed == 0) store_->require_free();
  }

  bool has_new_maps() const { return report_.statistics.solver.solved > report_.statistics.resumed; }

  /// For a map that this run has not stored.
  void note_if_stale(std::uint64_t index) {
    if (!plan_.output) return;
    const std::filesystem::path file = plan_.output->file(index, plan_.seed + index);
    if (formats::size_or_zero(file) > 0 && report_.stale_files++ == 0) report_.first_stale_file = file;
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
    return source_.make(positions.count, seed_of, on_map);
  }

  MapRecord encode(FinishedMap& finished) {
    MapRecord record;
    record.index = finished.index;
    record.seed = finished.map.seed;
    record.outcome = finished.map.outcome;
    record.digest = finished.map.digest;
    record.from_repeated_patch = finished.map.from_repeated_patch;
    record.reason = std::move(finished.map.reason);
    if (record.outcome == Outcome::impossible) return record;
    if (record.outcome == Outcome::solved) source_.save_extras(finished);
    if (!store_ && overviews_.empty()) return record;
    const Stopwatch writing;
    if (store_) store_->put(finished, record);
    for (const auto& overview : overviews_) overview->add(finished);
    write_seconds_ += writing.seconds();
    return record;
  }

  void draw_trouble(const Map& map) {
    if (!map.trouble || plan_.trouble.empty() || !team_.leads() || !report_.trouble.empty()) return;
    try {
      source_.save_trouble(*map.trouble);
      report_.trouble =
          plan_.trouble.string() + " shows where seed " + std::to_string(map.seed) + " got stuck";
    } catch (const InputError& error) {
      // A model that cannot be drawn is no reason to lose the batch.
      report_.trouble = plan_.trouble.string() + " was not written: " + error.what();
    }
  }

  void make(const RangeList& indices, Range positions) {
    if (store_ && positions.count > 0) store_->open();
    std::optional<JournalWriter> writer;
    if (!journal_file_.empty())
      writer.emplace(writes_parts() ? part_name(journal_file_, team_.rank()) : journal_file_);
    const bool has_own_files = store_ && !plan_.is_one_array();
    std::uint64_t committed = 0;
    const auto commit = [&](std::span<const MapRecord> records) {
      if (writer) writer->append(records);
      for (const MapRecord& record : records) {
        report_.count(record);
        if (has_own_files && record.outcome != Outcome::solved) note_if_stale(record.index);
      }
      committed += records.size();
    };
    const int threads = source_.statistics().threads;
    const bool overlaps = threads > 1 && positions.count > 1 && (store_ || !overviews_.empty());
    EncoderPool pool(
        overlaps ? std::min(threads, max_encoder_threads) : 0,
        [&](FinishedMap& finished) { return encode(finished); }, commit);
    try {
      try {
        report_.stopped = !solve(indices, positions, [&](FinishedMap&& finished) {
          const bool impossible = finished.map.outcome == Outcome::impossible;
          draw_trouble(finished.map);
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
    if (has_own_files && committed < positions.count) note_if_stale(indices[positions.first + committed]);
    if (writer) writer->close();
    if (store_) store_->close();
    take_solver_statistics();
  }

  /// The counts of maps stay the report's own, which follow what was stored.
  void take_solver_statistics() {
    const Statistics counted = std::exchange(report_.statistics.solver, source_.statistics());
    report_.statistics.solver.maps = counted.maps;
    report_.statistics.solver.solved = counted.solved;
    report_.statistics.solver.maps_from_repeated_patch = counted.maps_from_repeated_patch;
    report_.statistics.seed = plan_.seed;
    report_.statistics.write_seconds = write_seconds_;
  }

  /// A run without a result leaves the files of earlier runs as they were.
  void conclude(bool complete, bool made_maps) {
    if (!team_.leads()) return;
    const bool has_result =
        complete ? report_.statistics.solver.solved > 0 || plan_.maps().count == 0 : made_maps;
    if (store_) store_->conclude(complete, has_result);
    if (!journal_ || journal_->file().empty()) return;
    if (!is_worth_keeping(*journal_, complete, has_result)) {
      journal_->remove();
      return;
    }
    journal_->merge_parts();
    if (has_result && !(store_ && store_->shows_older_array()))
      report_.replaced_other_manifest = journal_->publish();
  }

  bool is_worth_keeping(const Journal& journal, bool complete, bool has_result) const {
    const bool is_mere_copy =
        resumes_ && journal.is_new() && report_.statistics.resumed == plan_.maps().count;
    if (has_result) return !is_mere_copy;
    if (!complete || !report_.impossible.empty()) return !journal.is_new();
    // Every map has failed, which is worth a manifest, but not an earlier one's place.
    return !journal.is_partial();
  }

  /// Tidies up after a failure. What other ranks stored is not known here, so it is taken to be something.
  void salvage() noexcept {
    try {
      conclude(false, files_are_ready_ && (has_new_maps() || ranks() > 1));
    } catch (const std::exception&) {
      // The first failure is the one to report, and a resume merges what is left.
    }
  }

  /// Maps of an earlier run or of another rank are solved again, which gives the same maps.
  void finish_overviews() {
    if (report_.stopped || report_.statistics.solver.solved == 0) return;
    for (const auto& overview : overviews_) {
      const RangeList missing(overview->missing());
      report_.stopped = !solve(missing, {0, missing.size()}, [&](FinishedMap&& map) { overview->add(map); });
      report_.cancelled = report_.stopped && is_cancelled();
      if (report_.stopped) return;
    }
    for (const auto& overview : overviews_) overview->save();
    report_.overviews_saved = true;
  }

  Source& source_;
  const Plan& plan_;
  const Team& team_;
  std::unique_ptr<Store> store_;
  std::filesystem::path journal_file_;
  Report report_;
  std::atomic<double> write_seconds_ = 0;

  // Only the leading rank has these.
  std::optional<Journal> journal_;
  std::vector<std::unique_ptr<Overview>> overviews_;
  std::vector<Range> missing_;
  bool resumes_ = false;
  std::string earlier_release_;
  bool files_are_ready_ = false;
};

}  // namespace

Report run_batch(Source& source, const Plan& plan, const Team& team) {
  return Batch(source, plan, team).run();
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
