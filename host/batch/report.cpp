#include "host/batch/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/words.hpp"

namespace warpweave::batch {
namespace {

constexpr std::size_t max_failures = 5;

/// Calls `visit` with each number that adds up, of one report or of several in step.
template <class Visit, class... Reports>
void for_each_sum(Visit visit, Reports&... reports) {
  visit(reports.statistics.solver.maps...);
  visit(reports.statistics.solver.solved...);
  visit(reports.statistics.solver.cells...);
  visit(reports.statistics.solver.attempts...);
  visit(reports.statistics.solver.maps_from_repeated_patch...);
  visit(reports.statistics.solver.seconds...);
  visit(reports.statistics.solver.kernel_seconds...);
  visit(reports.statistics.solver.copy_seconds...);
  visit(reports.statistics.resumed...);
  visit(reports.statistics.digest...);
  visit(reports.statistics.load_seconds...);
  visit(reports.statistics.write_seconds...);
  visit(reports.stale_files...);
}

template <class Visit, class AnyReport>
void for_each_number(Visit visit, AnyReport& report) {
  for_each_sum(visit, report);
  visit(report.statistics.solver.threads);
  visit(report.cancelled);
  visit(report.stopped);
}

/// All ranks run the same program, so numbers travel as their bytes.
std::string pack(const Report& report) {
  std::string message;
  for_each_number([&](const auto& number) { message += formats::bytes_of(std::array{number}); }, report);
  message += report.impossible;
  (message += '\0') += report.first_stale_file;
  for (const std::string& failure : report.failures) (message += '\0') += failure;
  return message;
}

Report unpack(std::string_view message) {
  Report report;
  const auto take = [&](auto& number) {
    std::memcpy(&number, message.data(), sizeof(number));
    message.remove_prefix(sizeof(number));
  };
  for_each_number(take, report);
  const std::vector<std::string_view> texts = formats::split(message, '\0');
  report.impossible = texts.front();
  report.first_stale_file = texts[1];
  report.failures.assign(texts.begin() + 2, texts.end());
  return report;
}

}  // namespace

void Report::count(const formats::MapRecord& record) {
  ++statistics.solver.maps;
  if (record.outcome == Outcome::solved) {
    ++statistics.solver.solved;
    statistics.solver.maps_from_repeated_patch += record.from_repeated_patch;
    statistics.digest += formats::hash_of(formats::bytes_of(std::array{record.index, record.digest}));
  } else if (record.outcome == Outcome::impossible) {
    impossible = record.reason;
  } else if (failures.size() < max_failures) {
    failures.push_back(fmt::format("seed {}: {}", record.seed, record.reason));
  }
}

void Report::add(const Report& later) {
  for_each_sum([](auto& sum, const auto& part) { sum += part; }, *this, later);
  cancelled |= later.cancelled;
  stopped |= later.stopped;
  if (impossible.empty()) impossible = later.impossible;
  if (first_stale_file.empty()) first_stale_file = later.first_stale_file;
  failures.insert(failures.end(), later.failures.begin(), later.failures.end());
  failures.resize(std::min(failures.size(), max_failures));
}

Report gather(const Report& own, const Team& team) {
  Report all = own;
  all.statistics.ranks = team.size();
  const std::vector<std::string> messages = team.exchange(pack(own));
  for (int rank = 0; rank < team.size(); ++rank) {
    if (rank == team.rank()) continue;
    const Report other = unpack(messages[rank]);
    const double longest = std::max(all.statistics.solver.seconds, other.statistics.solver.seconds);
    all.add(other);
    all.statistics.solver.seconds = longest;
    all.statistics.solver.threads += other.statistics.solver.threads;
  }
  return all;
}

}  // namespace warpweave::batch
