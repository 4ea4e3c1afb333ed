#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "host/batch/team.hpp"
#include "host/formats/manifest.hpp"
#include "host/formats/statistics.hpp"

namespace warpweave::batch {

/// What became of a batch.
struct Report {
  /// The digest is a sum of hashes of each solved map's index and tiles. So it stands for the maps in their
  /// order, whichever run or rank made them, and the digests of all shards add up to that of the batch.
  formats::RunStatistics statistics;
  /// Set if the batch was cancelled, or ran out of time.
  bool cancelled = false;
  bool stopped = false;
  /// The proof, if no map exists.
  std::string impossible;
  /// Why the first few maps that ran out of budget did.
  std::vector<std::string> failures;
  /// Files of an earlier run that stand where a map is missing: how many were seen, and the first.
  std::uint64_t stale_files = 0;
  std::string first_stale_file;
  /// The rest is known on the leading rank only.
  /// What became of the picture of a dead end, if there was one to draw.
  std::string trouble;
  bool overviews_saved = false;
  bool replaced_other_manifest = false;
  /// The release that began a resumed batch, if it is not this one.
  std::string earlier_release;

  /// Counts a map in. `cells` and `attempts` are left to the caller.
  void count(const formats::MapRecord& record);
  /// Adds the counts and the times of work that was done after this.
  void add(const Report& later);
};

/// The report of all ranks, which worked side by side. Every rank must call it.
Report gather(const Report& own, const Team& team);

}  // namespace warpweave::batch
