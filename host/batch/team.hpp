#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace warpweave::batch {

/// The processes that share a batch: the ranks of mpirun, or else this one alone.
/// Every rank must make the same calls of `exchange` and `together`, from the thread that made the team.
class Team {
 public:
  enum class Members { this_process, all_ranks };

  /// Starts MPI only for `all_ranks`, and only if mpirun launched several; at most once in a process.
  /// Throws SystemError if it did and this build has no MPI.
  explicit Team(Members members = Members::this_process);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool leads() const { return rank_ == 0; }
  /// Among the ranks on this machine.
  int local_rank() const { return local_rank_; }
  int local_size() const { return local_size_; }

  /// Every rank's message, by rank.
  std::vector<std::string> exchange(std::string_view message) const;

  /// Runs `work` on each rank and waits for all. If it throws on any, it throws on all.
  void together(const std::function<void()>& work) const;

  /// The same for all that the team does, so `work` may itself call `exchange` and `together`. Those throw on
  /// the other ranks once it has ended on one, and so no rank waits for a rank that will never come.
  void run(const std::function<void()>& work) const;

 private:
  int rank_ = 0;
  int size_ = 1;
  int local_rank_ = 0;
  int local_size_ = 1;
};

}  // namespace warpweave::batch
