#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "host/formats/input_file.hpp"
#include "host/formats/vox.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {
namespace {

using Triple = std::array<std::int64_t, 3>;
using Dictionary = std::map<std::string_view, std::string_view>;

constexpr int max_scene_depth = 256;
/// A node counts once for each way to it from the root.
constexpr int max_scene_nodes = 1 << 20;
/// A voxel's place has one byte for each axis.
constexpr int max_vox_side = 256;

/// A cube of six shades a channel without its black, then ramps of red, green, blue and grey.
VoxPalette default_palette() {
  VoxPalette palette{};
  std::size_t next = 1;
  for (Color shade = 0; shade < 215; ++shade) {
    palette[next++] = 0xffffffff - 0x33 * (shade / 36 | shade / 6 % 6 << 8 | shade % 6 << 16);
  }
  for (const Color channels : {0x000001, 0x000100, 0x010000, 0x010101}) {
    for (Color level = 14; level > 0; --level) {
      if (level % 3 != 0) palette[next++] = opaque_black | level * 0x11 * channels;
    }
  }
  return palette;
}

class Cursor {
 public:
  Cursor(const std::filesystem::path& file, std::string_view bytes) : file_(file), rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }
  std::string_view bytes(std::int64_t count) {
    if (count < 0 || count > std::ssize(rest_)) reject(file_, "the model is cut short or damaged");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }
  std::int64_t integer() {
    std::int32_t number = 0;
    std::memcpy(&number, bytes(sizeof(number)).data(), sizeof(number));
    return number;
  }
  Dictionary dictionary() {
    Dictionary entries;
    for (std::int64_t left = integer(); left > 0; --left) {
      const std::string_view key = bytes(integer());
      entries[key] = bytes(integer());
    }
    return entries;
  }

 private:
  const std::filesystem::path& file_;
  std::string_view rest_;
};

/// Axis i of the result is `sign[i]` times axis `source[i]`, plus `shift[i]`.
struct Motion {
  Triple source{0, 1, 2};
  Triple sign{1, 1, 1};
  Triple shift{};

  Motion after(const Motion& inner) const {
    Motion both;
    for (int i = 0; i < 3; ++i) {
      both.source[i] = inner.source[source[i]];
      both.sign[i] = sign[i] * inner.sign[source[i]];
      both.shift[i] = sign[i] * inner.shift[source[i]] + shift[i];
    }
    return both;
  }
  /// A model turns about the corner between voxels that is at half its size, rounded down.
  Triple place(const Triple& voxel, const Triple& size) const {
    Triple placed{};
    for (int i = 0; i < 3; ++i) {
      const std::int64_t offset = voxel[source[i]] - size[source[i]] / 2;
      placed[i] = shift[i] + (sign[i] > 0 ? offset : -offset - 1);
    }
    return placed;
  }
};

class SceneReader {
 public:
  SceneReader(const std::filesystem::path& file, VoxLimits limits)
      : file_(file), limits_(limits), bytes_(read_file(file)) {
    Cursor top(file, bytes_);
    top.bytes(8);
    if (top.bytes(4) != "MAIN") damaged("it has no main chunk");
    const std::int64_t content = top.integer();
    const std::int64_t children = top.integer();
    top.bytes(content);
    for (Cursor chunks(file, top.bytes(children)); !chunks.at_end();) {
      const std::string_view id = chunks.bytes(4);
      const std::int64_t own = chunks.integer();
      const std::int64_t nested = chunks.integer();
      read_chunk(id, Cursor(file, chunks.bytes(own)));
      chunks.bytes(nested);
    }
  }

  VoxScene scene(std::vector<std::string>& warnings) {
    if (models_.empty()) damaged("it holds no voxels");
    if (!nodes_.empty()) {
      visit(0, {}, 0);
    } else {
      instances_.emplace_back(models_.data(), Motion());
      if (models_.size() > 1) {
        warnings.push_back(
            fmt::format("{}: the {} models are frames of an animation, so only the first is read",
                        file_.string(), models_.size()));
      }
    }
    if (instances_.empty()) reject(file_, "every model of the scene is hidden");
    return {assemble(), palette_};
  }

 private:
  struct VoxModel {
    Triple size{};
    std::string_view voxels;
  };
  struct Node {
    Motion motion;
    std::vector<std::int64_t> children;
    std::optional<std::int64_t> model;
    std::int64_t layer = -1;
    bool hidden = false;
  };

  [[noreturn]] void damaged(std::string_view cause) const {
    reject(file_, fmt::format("the model is damaged: {}", cause));
  }

  void read_chunk(std::string_view id, Cursor chunk) {
    if (id == "SIZE") {
      for (std::int64_t& side : models_.emplace_back().size) {
        side = chunk.integer();
        if (side < 1 || side > max_vox_side)
          damaged(fmt::format("it has a side of {} voxels, where 1 to {} can be", side, max_vox_side));
      }
    } else if (id == "XYZI") {
      read_voxels(chunk);
    } else if (id == "RGBA") {
      for (std::size_t i = 1; i < palette_.size(); ++i)
        palette_[i] = opaque_black | static_cast<Color>(chunk.integer());
    } else if (id == "LAYR") {
      const std::int64_t layer = chunk.integer();
      if (chunk.dictionary()["_hidden"] == "1") hidden_layers_.insert(layer);
    } else if (id == "nTRN" || id == "nGRP" || id == "nSHP") {
      read_node(id, chunk);
    }
  }

  static Triple voxel_at(std::string_view voxels, std::size_t start) {
    const auto byte = [&](int axis) { return static_cast<std::uint8_t>(voxels[start + axis]); };
    return {byte(0), byte(1), byte(2)};
  }

  void read_voxels(Cursor& chunk) {
    if (models_.empty()) damaged("voxels come before their size");
    VoxModel& model = models_.back();
    model.voxels = chunk.bytes(4 * chunk.integer());
    for (std::size_t i = 0; i < model.voxels.size(); i += 4) {
      if (!std::ranges::equal(voxel_at(model.voxels, i), model.size, std::less()))
        damaged("a voxel lies outside it");
    }
  }

  /// Reads a list of key frames, which need not be in order, and gives the earliest with its model's number.
  static std::optional<std::pair<std::int64_t, Dictionary>> first_frame(Cursor& chunk, bool has_models) {
    std::optional<std::pair<std::int64_t, Dictionary>> first;
    std::int64_t earliest = 0;
    for (std::int64_t left = chunk.integer(); left > 0; --left) {
      const std::int64_t model = has_models ? chunk.integer() : 0;
      Dictionary frame = chunk.dictionary();
      const std::int64_t time = parse_integer(frame["_f"]).value_or(0);
      if (first && time >= earliest) continue;
      earliest = time;
      first.emplace(model, std::move(frame));
    }
    return first;
  }

  void read_node(std::string_view id, Cursor& chunk) {
    const auto [entry, is_new] = nodes_.try_emplace(chunk.integer());
    if (!is_new) damaged("two nodes of its scene have one number");
    Node& node = entry->second;
    node.hidden = chunk.dictionary()["_hidden"] == "1";
    if (id == "nGRP") {
      for (std::int64_t left = chunk.integer(); left > 0; --left) node.children.push_back(chunk.integer());
    } else if (id == "nSHP") {
      if (const auto frame = first_frame(chunk, true)) node.model = frame->first;
    } else {
      node.children = {chunk.integer()};
      chunk.integer();
      node.layer = chunk.integer();
      if (const auto frame = first_frame(chunk, false)) node.motion = motion_of(frame->second);
    }
  }

  Motion motion_of(Dictionary frame) const {
    constexpr std::int64_t upright = 4;
    const std::int64_t bits = parse_integer(frame["_r"]).value_or(upright);
    const std::int64_t first = bits & 3;
    const std::int64_t second = bits >> 2 & 3;
    if (first == second || std::max(first, second) == 3) damaged("a rotation is no rotation");
    Motion motion{.source = {first, second, 3 - first - second}};
    std::vector<std::string_view> shift = split(frame["_t"], ' ');
    std::erase(shift, std::string_view());
    for (std::size_t i = 0; i < 3; ++i) {
      motion.sign[i] = bits >> (4 + i) & 1 ? -1 : 1;
      if (shift.empty()) continue;
      const std::optional<std::int64_t> step = shift.size() == 3 ? parse_integer(shift[i]) : std::nullopt;
      if (!step || !std::in_range<std::int32_t>(*step)) damaged("a translation is not three whole numbers");
      motion.shift[i] = *step;
    }
    return motion;
  }

  void visit(std::int64_t id, const Motion& outer, int depth) {
    if (depth > max_scene_depth)
      reject(file_, fmt::format("its nodes are nested more than {} deep, or in a circle", max_scene_depth));
    if (++visits_ > max_scene_nodes)
      reject(file_, fmt::format("with all its copies, the scene has more than the {} nodes that can be read",
                                max_scene_nodes));
    const auto found = nodes_.find(id);
    if (found == nodes_.end()) damaged("a node of its scene is missing");
    const Node& node = found->second;
    if (node.hidden || hidden_layers_.contains(node.layer)) return;
    const Motion motion = outer.after(node.motion);
    for (const std::int64_t child : node.children) visit(child, motion, depth + 1);
    if (!node.model) return;
    if (*node.model < 0 || *node.model >= std::ssize(models_)) damaged("a model of its scene is missing");
    instances_.emplace_back(&models_[*node.model], motion);
  }

  /// The lowest corner of the scene, and its size.
  std::pair<Triple, Triple> bounds() const {
    Triple low = instances_.front().second.place({}, instances_.front().first->size);
    Triple high = low;
    std::int64_t voxels = 0;
    for (const auto& [model, motion] : instances_) {
      const Triple& size = model->size;
      voxels += std::ssize(model->voxels) / 4;
      for (const Triple& corner :
           {motion.place({}, size), motion.place({size[0] - 1, size[1] - 1, size[2] - 1}, size)}) {
        for (int i = 0; i < 3; ++i) {
          low[i] = std::min(low[i], corner[i]);
          high[i] = std::max(high[i], corner[i]);
        }
      }
    }
    const Triple size{high[0] - low[0] + 1, high[1] - low[1] + 1, high[2] - low[2] + 1};
    if (voxels > VoxLimits::most_voxels)
      reject(file_, fmt::format("with all its copies, the scene has more than the {} voxels that can be read",
                                VoxLimits::most_voxels));
    const std::string scene = fmt::format("the scene of {} x {} x {}", size[0], size[1], size[2]);
    if (size[0] > limits_.voxels / size[1] / size[2])
      reject(file_, fmt::format("{} has more than the {} voxels that can be read", scene, limits_.voxels));
    if (std::ranges::max(size) > limits_.side)
      reject(file_,
             fmt::format("{} has more than the {} voxels a side that can be read", scene, limits_.side));
    return {low, size};
  }

  Raster<std::uint8_t> assemble() const {
    const auto [low, size] = bounds();
    auto indices = Raster<std::uint8_t>::box(size[0], size[1], size[2]);
    for (const auto& [model, motion] : instances_) {
      for (std::size_t i = 0; i < model->voxels.size(); i += 4) {
        const Triple at = motion.place(voxel_at(model->voxels, i), model->size);
        indices.at(at[0] - low[0], size[1] - 1 - (at[1] - low[1]), at[2] - low[2]) = model->voxels[i + 3];
      }
    }
    return indices;
  }

  const std::filesystem::path& file_;
  VoxLimits limits_;
  std::string bytes_;
  VoxPalette palette_ = default_palette();
  std::vector<VoxModel> models_;
  std::map<std::int64_t, Node> nodes_;
  std::set<std::int64_t> hidden_layers_;
  std::vector<std::pair<const VoxModel*, Motion>> instances_;
  int visits_ = 0;
};

}  // namespace

bool is_vox(const std::filesystem::path& file) { return read_start(file, 4) == "VOX "; }

VoxScene read_vox(const std::filesystem::path& file, std::vector<std::string>& warnings, VoxLimits limits) {
  if (!is_vox(file)) reject(file, "this is not a MagicaVoxel model");
  return SceneReader(file, limits).scene(warnings);
}

}  // namespace warpweave::formats
