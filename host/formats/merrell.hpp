#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/raster.hpp"

/// The text models of Paul Merrell's model synthesis: three lines of header, the extents, then a label for
/// each cell, with y running fastest and z slowest. Label 0 is empty space.
namespace warpweave::formats {

struct MerrellModel {
  ValueGrid labels;
  /// What follows the labels: the scene objects that each stands for.
  std::string objects;
};

bool is_merrell_model(std::string_view text);

/// Throws InputError.
MerrellModel read_merrell_model(const std::filesystem::path& file, std::vector<std::string>& warnings);

/// A gap gets label 0.
void write_merrell_model(const Rows& rows, std::string_view objects, const ByteSink& sink);

}  // namespace warpweave::formats
