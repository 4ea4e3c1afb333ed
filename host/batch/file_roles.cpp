#include "host/batch/file_roles.hpp"

#include <algorithm>

#include "host/batch/manifest_files.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
namespace {

/// Only a look at each file of a series shows whether it is a link, and a series may have 2^40.
constexpr std::uint64_t max_links_sought = 4096;

constexpr std::string_view is_an_input = "this is an input, and will not be overwritten";
constexpr std::string_view is_an_output = "this name is given to two outputs";

/// The canonical path of a file that need not exist.
std::string place_of(const fs::path& file) {
  std::error_code error;
  // The first pass removes the ".." after a missing folder, which hides the links behind it.
  const fs::path plain = fs::weakly_canonical(fs::absolute(file), error);
  const fs::path place = error ? plain : fs::weakly_canonical(formats::link_target(plain), error);
  return error ? fs::absolute(file).lexically_normal() : place;
}

bool is_ordinary(const fs::path& file) {
  std::error_code ignored;
  return !file.empty() && !fs::is_other(file, ignored);
}

}  // namespace

void FileRoles::add_input(const fs::path& file) {
  if (is_ordinary(file)) inputs_.insert(place_of(file));
}

void FileRoles::add_output(const fs::path& file) {
  if (is_ordinary(file)) outputs_.push_back({file, place_of(file)});
}

void FileRoles::add_series(const OutputNames& names, Range numbers) {
  series_.push_back({names, names.renamed(place_of), numbers});
  std::error_code ignored;
  for (std::uint64_t i = 0; i < std::min(numbers.count, max_links_sought); ++i) {
    const fs::path file = names.file_numbered(numbers.first + i);
    if (fs::is_symlink(file, ignored)) add_output(file);
  }
}

void FileRoles::add_outputs(const Plan& plan) {
  add_output(plan.sheet);
  add_output(plan.range);
  add_output(plan.trouble);
  if (plan.collapse_paths && plan.collapse_paths->is_one_file()) {
    add_output(plan.collapse_paths->pattern());
  } else if (plan.collapse_paths) {
    add_series(*plan.collapse_paths, {plan.seed + plan.maps().first, plan.maps().count});
  }
  if (!plan.manifest.empty()) {
    for (const fs::path& file :
         {plan.manifest, formats::partial_name(plan.manifest), lock_name(plan.manifest)}) {
      add_output(file);
    }
  }
  if (!plan.output) return;
  if (plan.output->is_one_file()) {
    add_output(plan.output->pattern());
    if (plan.is_one_array()) add_output(formats::partial_name(plan.output->pattern()));
    return;
  }
  const Range maps = plan.maps();
  const Range numbers{plan.output->number_of(maps.first, plan.seed + maps.first), maps.count};
  add_series(*plan.output, numbers);
  if (plan.name_tables) add_series(plan.output->renamed(name_table_beside), numbers);
}

void FileRoles::require_distinct() const {
  std::set<std::string> written;
  for (const Output& output : outputs_) {
    if (inputs_.contains(output.place)) formats::reject(output.name, is_an_input);
    if (!written.insert(output.place).second) formats::reject(output.name, is_an_output);
  }
  for (const Series& series : series_) {
    const auto require_none_of = [&](const std::set<std::string>& places, std::string_view cause) {
      for (const std::string& place : places) {
        const std::optional<std::uint64_t> number = series.places.number_in(place);
        if (!number || !series.numbers.contains({*number, 1})) continue;
        formats::reject(series.names.file_numbered(*number), cause);
      }
    };
    require_none_of(inputs_, is_an_input);
    require_none_of(written, is_an_output);
    if (!written.insert(series.places.pattern()).second)
      formats::reject(series.names.pattern(), is_an_output);
  }
}

}  // namespace warpweave::batch
