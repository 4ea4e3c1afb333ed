#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "host/formats/raster.hpp"

namespace warpweave::formats {

/// A map read from text. Its cells index `labels`, which are in the order first seen.
struct Table {
  ValueGrid cells;
  std::vector<std::string> labels;
  /// The line on which each label is first seen.
  std::vector<int> lines;
};

/// Whether empty lines part the layers of a 3D map. `if_alike` asks for parts with one number of rows,
/// above 1.
enum class Layers { no, if_alike, yes };

/// Whether empty rows and columns around a table belong to it.
enum class Margins { keep, drop };

/// Gathers a table as its reader goes through the lines. Every member throws InputError.
class TableBuilder {
 public:
  /// `noun` is what messages call a cell.
  TableBuilder(std::filesystem::path file, std::string noun)
      : file_(std::move(file)), noun_(std::move(noun)) {}

  void add(std::string_view label, int line);
  /// A row without cells is an empty line.
  void end_row(int line);
  Table finish(Layers layers, Margins margins);

 private:
  struct Row {
    std::size_t start = 0;
    int cells = 0;
    /// The span of the cells that are not empty.
    int first_used = 0;
    int end_used = 0;
    int line = 0;
    bool follows_empty_line = false;
  };

  void drop_empty_rows();
  void require_width(int width) const;
  void drop_unused_labels();
  int count_layers(Layers layers) const;

  std::filesystem::path file_;
  std::string noun_;
  std::unordered_map<std::string, Value> numbers_;
  Table table_;
  std::vector<Value> cells_;
  std::vector<Row> rows_;
  Row row_;
};

}  // namespace warpweave::formats
