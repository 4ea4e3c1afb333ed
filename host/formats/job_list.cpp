#include "host/formats/job_list.hpp"

#include <fmt/core.h>

#include <limits>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

constexpr int max_int = std::numeric_limits<int>::max();

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

fs::path older_tile_set(const fs::path& folder, const std::string& name) {
  return find_named_file(folder, "samples/" + name + "/data.xml");
}

void warn_of_unknown_attributes(const XmlElement& element, std::vector<std::string>& warnings) {
  std::vector<std::string> known = {"name",      "size",        "width", "height", "periodic",
                                    "heuristic", "screenshots", "seed",  "limit"};
  if (element.is("overlapping")) {
    known.insert(known.end(), {"N", "symmetry", "periodicInput", "ground"});
  } else {
    known.insert(known.end(), {"subset", "blackBackground", "black", "textOutput"});
  }
  element.warn_of_unknown_attributes(known, warnings);
}

void read_overlapping(const XmlElement& element, bool older_dialect, ModelOptions& model) {
  model.n = element.integer("N", 1, ModelOptions::max_n).value_or(older_dialect ? 2 : 3);
  model.symmetry = element.integer("symmetry", 1, 8).value_or(8);
  model.periodic_input = element.boolean("periodicInput").value_or(true);
  if (parse_integer(element.text("ground").value_or(""))) {
    const int pattern = *element.integer("ground", -Rules::max_tiles, Rules::max_tiles);
    model.ground = pattern != 0;
    if (pattern != 0) model.ground_pattern = pattern;
  } else {
    model.ground = element.boolean("ground").value_or(false);
  }
}

Size read_size(const XmlElement& element, int default_side) {
  const int side = element.integer("size", 1, Problem::max_side).value_or(default_side);
  return {static_cast<int>(element.integer("width", 1, Problem::max_side).value_or(side)),
          static_cast<int>(element.integer("height", 1, Problem::max_side).value_or(side))};
}

bool depends_on_dialect(const XmlElement& job) {
  if (parse_integer(job.text("limit").value_or("")) == 0) return true;
  return job.is("overlapping") ? !job.text("N") : !job.text("width") || !job.text("height");
}

}  // namespace

JobList::JobList(const fs::path& file) : file_(file), root_(read_xml(file, warnings_)) {
  if (!root_.is("samples")) {
    root_.reject(
        fmt::format(R"(a job list starts with <samples>, not <{}>; for one input, use "warpweave generate")",
                    root_.name));
  }
  if (root_.children.empty()) root_.reject("the list has no jobs");
  find_dialect();
}

// A list does not state its dialect, but the two differ in attributes and in where tile sets lie.
void JobList::find_dialect() {
  bool older_layout = false;
  const XmlElement* older_job = nullptr;
  for (const XmlElement& job : root_.children) {
    if (job.text("size") || job.text("heuristic") || job.text("blackBackground")) return;
    if (!older_job && (job.text("black") || parse_integer(job.text("ground").value_or("")))) older_job = &job;
    older_layout =
        older_layout || (job.is("simpletiled") &&
                         is_file(older_tile_set(file_.parent_path(), job.text("name").value_or(""))));
  }
  older_dialect_ = older_layout || older_job;
  if (older_layout || !older_job) return;
  dialect_note_ = fmt::format(
      "{}: {} marks the whole list as of the older dialect, in which N defaults to 2, a tiled size to 10, "
      "and limit=\"0\" means none; give any job a size=\"...\" for today's defaults",
      older_job->place, older_job->text("black") ? "the attribute \"black\"" : "a numbered ground");
}

fs::path JobList::find_input(const XmlElement& element) const {
  const std::string name = element.required_text("name");
  const fs::path folder = file_.parent_path();
  const bool tiled = element.is("simpletiled");
  fs::path usual = find_named_file(folder, tiled ? "tilesets/" + name + ".xml" : "samples/" + name + ".png");
  if (is_file(usual)) return usual;
  fs::path other = tiled ? older_tile_set(folder, name) : find_named_file(folder, "samples/" + name);
  if (is_file(other)) return other;
  const fs::path& missing = tiled && older_dialect_ ? other : usual;
  element.reject(fmt::format("the job \"{}\" needs {}, which is missing{}", name, missing.string(),
                             similar_file(missing)));
}

Job JobList::job(std::size_t number) const {
  if (number >= size()) {
    reject(file_, fmt::format("there is no job {}; the jobs are numbered 0 to {}", number, size() - 1));
  }
  const XmlElement& element = root_.children[number];
  const std::vector<std::string> kinds = {"overlapping", "simpletiled"};
  if (!element.is(kinds[0]) && !element.is(kinds[1])) {
    element.reject(fmt::format("<{}> is no kind of job{}", element.name, suggestion(element.name, kinds)));
  }

  Job job;
  job.warnings = warnings_;
  warn_of_unknown_attributes(element, job.warnings);
  job.name = element.required_text("name");
  if (element.is("overlapping")) {
    read_overlapping(element, older_dialect_, job.model);
    job.size = read_size(element, default_pixels_a_side);
  } else {
    job.model.subset = element.text("subset").value_or("");
    job.size = read_size(element, older_dialect_ ? 10 : default_tiles_a_side);
    job.black_background = element.boolean("blackBackground").value_or(element.boolean("black") == true);
    job.text_output = element.boolean("textOutput").value_or(false);
  }
  job.periodic = element.boolean("periodic").value_or(false);
  job.count = element.integer("screenshots", 0, max_int).value_or(2);
  if (const std::optional<std::string> name = element.text("heuristic")) {
    const std::optional<Heuristic> heuristic = parse_heuristic(*name);
    if (!heuristic) element.reject(fmt::format("heuristic=\"{}\" is not Entropy, MRV or Scanline", *name));
    job.heuristic = *heuristic;
  }
  const std::int64_t seed =
      element.integer("seed", -max_int, std::numeric_limits<std::int64_t>::max()).value_or(-1);
  if (seed >= 0) job.seed = seed;
  const int limit = element.integer("limit", -max_int, max_int).value_or(-1);
  if (limit >= (older_dialect_ ? 1 : 0)) job.limit = limit;
  if (!dialect_note_.empty() && depends_on_dialect(element)) job.warnings.push_back(dialect_note_);
  job.input = find_input(element);
  return job;
}

std::optional<Heuristic> parse_heuristic(std::string_view name) {
  for (const Heuristic heuristic : {Heuristic::entropy, Heuristic::mrv, Heuristic::scanline}) {
    if (lower_case(name) == heuristic_name(heuristic)) return heuristic;
  }
  return std::nullopt;
}

std::string heuristic_name(Heuristic heuristic) {
  if (heuristic == Heuristic::entropy) return "entropy";
  return heuristic == Heuristic::mrv ? "mrv" : "scanline";
}

}  // namespace warpweave::formats
