#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/xml.hpp"
#include "warpweave/model.hpp"

namespace warpweave::formats {

/// What to make from one picture or tile set.
struct Job {
  std::string name;
  std::filesystem::path input;
  ModelOptions model;
  /// A side of 0 leaves the choice to the model.
  Size size{0, 0, 0};
  bool periodic = false;
  /// Holds in place of `periodic`.
  std::optional<Wrap> wrap;
  Heuristic heuristic = Heuristic::entropy;
  std::uint64_t count = 1;
  std::optional<std::uint64_t> seed;
  /// Stop after this many decisions, and draw the half-decided map.
  std::optional<int> limit;
  bool black_background = false;
  bool text_output = false;
  std::vector<std::string> warnings;
};

inline constexpr int default_pixels_a_side = 48;
inline constexpr int default_tiles_a_side = 24;

/// A list of Gumin's, in either dialect. A fault in one job leaves the others usable.
class JobList {
 public:
  /// Throws InputError if the file as a whole cannot be read.
  explicit JobList(const std::filesystem::path& file);

  std::size_t size() const { return root_.children.size(); }
  /// Throws InputError.
  Job job(std::size_t number) const;
  /// The picture or tile set of a job, even if its other attributes have faults. Throws InputError.
  std::filesystem::path input_of(std::size_t number) const { return find_input(root_.children.at(number)); }

 private:
  std::filesystem::path find_input(const XmlElement& element) const;
  void find_dialect();

  std::filesystem::path file_;
  std::vector<std::string> warnings_;
  XmlElement root_;
  bool older_dialect_ = false;
  /// For jobs that take an older default. Empty if the layout of the files shows the dialect.
  std::string dialect_note_;
};

/// Takes entropy, mrv and scanline in any letter case.
std::optional<Heuristic> parse_heuristic(std::string_view name);
std::string heuristic_name(Heuristic heuristic);

}  // namespace warpweave::formats
