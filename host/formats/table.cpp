#include "host/formats/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "warpweave/problem.hpp"

namespace warpweave::formats {

void TableBuilder::add(std::string_view label, int line) {
  if (row_.cells == Problem::max_side)
    reject(file_, line, fmt::format("this row has more than {} {}s", Problem::max_side, noun_));
  const auto [entry, is_new] = numbers_.try_emplace(std::string(label), numbers_.size());
  if (is_new) {
    if (entry->second == unknown_value) {
      reject(file_, line, fmt::format("the map has more than {} different cells", unknown_value));
    }
    table_.labels.push_back(entry->first);
    table_.lines.push_back(line);
  }
  cells_.push_back(entry->second);
  if (!label.empty()) {
    if (row_.end_used == 0) row_.first_used = row_.cells;
    row_.end_used = row_.cells + 1;
  }
  ++row_.cells;
}

void TableBuilder::end_row(int line) {
  const bool is_empty_line = row_.cells == 0;
  row_.line = line;
  if (!is_empty_line) rows_.push_back(row_);
  row_ = {.start = cells_.size(), .follows_empty_line = is_empty_line};
}

void TableBuilder::drop_empty_rows() {
  const auto is_used = [](const Row& row) { return row.end_used > 0; };
  rows_.erase(std::find_if(rows_.rbegin(), rows_.rend(), is_used).base(), rows_.end());
  rows_.erase(rows_.begin(), std::find_if(rows_.begin(), rows_.end(), is_used));
}

void TableBuilder::require_width(int width) const {
  if (std::all_of(rows_.begin(), rows_.end(), [&](const Row& row) { return row.cells >= width; })) return;
  const int first = rows_.front().cells;
  const auto odd = std::find_if(rows_.begin(), rows_.end(), [&](const Row& row) {
    return first < width ? row.end_used > first : row.cells < width;
  });
  reject(file_, odd->line,
         fmt::format("this row has {}, but the first has {}", counted(odd->cells, noun_), first));
}

int TableBuilder::count_layers(Layers layers) const {
  if (layers == Layers::no) return 1;
  const auto next = std::find_if(rows_.begin() + 1, rows_.end(), std::mem_fn(&Row::follows_empty_line));
  const std::size_t height = next - rows_.begin();
  for (std::size_t y = 1; y <= rows_.size(); ++y) {
    if ((y == rows_.size() || rows_[y].follows_empty_line) == (y % height == 0)) continue;
    if (layers == Layers::if_alike) return 1;
    reject(file_, rows_[y - 1].line,
           fmt::format("this layer does not have the {} of the first", counted(height, "row")));
  }
  return layers == Layers::if_alike && height == 1 ? 1 : static_cast<int>(rows_.size() / height);
}

// An empty label may have been seen first, or only, in a margin.
void TableBuilder::drop_unused_labels() {
  const std::vector<std::string> labels = std::exchange(table_.labels, {});
  const std::vector<int> lines = std::exchange(table_.lines, {});
  std::vector<Value> renumbered(labels.size(), no_value);
  for (Value& cell : table_.cells.items) {
    if (renumbered[cell] == no_value) {
      renumbered[cell] = table_.labels.size();
      table_.labels.push_back(labels[cell]);
      table_.lines.push_back(lines[cell]);
    }
    cell = renumbered[cell];
  }
}

Table TableBuilder::finish(Layers layers, Margins margins) {
  if (margins == Margins::drop) drop_empty_rows();
  if (rows_.empty()) reject(file_, "the file holds no map");
  int first = rows_.front().cells;
  int end = 0;
  int shortest = first;
  for (const Row& row : rows_) {
    if (row.end_used > 0) first = std::min(first, row.first_used);
    end = std::max(end, row.end_used);
    shortest = std::min(shortest, row.cells);
  }
  require_width(end);
  if (margins == Margins::keep) {
    first = 0;
    end = shortest;
  }
  const int depth = count_layers(layers);
  table_.cells = ValueGrid::box(end - first, static_cast<int>(rows_.size()) / depth, depth);
  auto out = table_.cells.items.begin();
  for (const Row& row : rows_) out = std::copy_n(&cells_[row.start + first], end - first, out);
  drop_unused_labels();
  return std::move(table_);
}

}  // namespace warpweave::formats
