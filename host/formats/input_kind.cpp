#include "host/formats/input_kind.hpp"

#include <pugixml.hpp>

#include "host/formats/csv.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/merrell.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/text.hpp"
#include "host/formats/vox.hpp"
#include "host/formats/words.hpp"
#include "host/formats/xml.hpp"

namespace warpweave::formats {
namespace {

/// In lower case. The parser keeps what it has read before a fault, so the start of a large file is enough.
std::string root_name(const std::filesystem::path& file, std::string_view text) {
  const std::string_view start = text.substr(0, 1 << 16);
  pugi::xml_document document;
  const bool is_whole =
      document.load_buffer(start.data(), start.size(), pugi::parse_minimal, pugi::encoding_utf8);
  const pugi::xml_node root = document.document_element();
  const bool was_cut = !is_whole && start.size() < text.size();
  std::vector<std::string> ignored;
  return lower_case(is_whole || (was_cut && !root.first_child().empty()) ? root.name()
                                                                         : read_xml(file, ignored).name);
}

}  // namespace

InputKind input_kind(const std::filesystem::path& file) {
  if (is_vox(file)) return InputKind::voxels;
  const std::string extension = extension_of(file);
  // A table's first cell may look like a picture's signature, such as "P1".
  if (extension == ".csv" || extension == ".tsv") return InputKind::csv_map;
  if (is_picture(file)) return InputKind::picture;
  if (extension == ".dot" || extension == ".gv")
    reject(file, std::string("this is a DOT file") + level_graph_advice);

  std::vector<std::string> ignored;
  const std::string whole = read_text(file, ignored);
  const std::string_view text = trim(whole);
  const bool may_be_map = extension == ".txt" || extension == ".map" || extension.empty();
  const auto holds = [&](std::string_view word) { return lower_case(text).find(word) != std::string::npos; };
  if (text.starts_with('<') && (!may_be_map || holds("</"))) {
    const std::string root = root_name(file, text);
    if (root == "map") return InputKind::tiled_map;
    if (root == "tileset") return InputKind::tiled_tile_set;
    return root == "samples" ? InputKind::job_list : InputKind::xml_tile_set;
  }
  if (extension == ".json" || (text.find_first_of("{/") == 0 && (!may_be_map || holds("\"tiles\"")))) {
    return InputKind::json_tile_set;
  }
  if (is_merrell_model(text)) return InputKind::merrell_model;
  if (looks_like_csv(text)) return InputKind::csv_map;
  if (may_be_map) return InputKind::text_map;
  reject(file,
         "this is neither a picture (PNG, JPEG, GIF, BMP, TGA, PNM or PSD), a .vox model, XML nor JSON; if "
         "it is a map, name it .csv or .txt");
}

}  // namespace warpweave::formats
