#include "host/formats/gltf_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <limits>
#include <nlohmann/json.hpp>

#include "host/formats/base64.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

template <class Number>
Number number_at(const char* bytes) {
  Number number{};
  std::memcpy(&number, bytes, sizeof(number));
  return number;
}

/// How the numbers of an accessor are stored.
struct ComponentType {
  std::int64_t bytes = 0;
  double (*read)(const char*) = nullptr;
  /// What stands for 1 if they are normalised.
  double unit = 1;

  template <class Number>
  static ComponentType of() {
    return {sizeof(Number), [](const char* at) -> double { return number_at<Number>(at); },
            std::is_integral_v<Number> ? static_cast<double>(std::numeric_limits<Number>::max()) : 1};
  }
};

ComponentType component_type_of(const GltfValue& holder) {
  // The codes are OpenGL's.
  switch (holder["componentType"].whole()) {
    case 5120:
      return ComponentType::of<std::int8_t>();
    case 5121:
      return ComponentType::of<std::uint8_t>();
    case 5122:
      return ComponentType::of<std::int16_t>();
    case 5123:
      return ComponentType::of<std::uint16_t>();
    case 5125:
      return ComponentType::of<std::uint32_t>();
    case 5126:
      return ComponentType::of<float>();
    default:
      holder.damaged("it has numbers of an unknown type");
  }
}

int components_of(const GltfValue& accessor) {
  constexpr std::string_view types[] = {"SCALAR", "VEC2", "VEC3", "VEC4"};
  const auto* const type = std::ranges::find(types, accessor["type"].text());
  if (type == std::end(types)) accessor.damaged("a list of vertices holds neither numbers nor vectors");
  return static_cast<int>(type - types) + 1;
}

std::string percent_decoded(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char* const digits = text.data() + i + 1;
    unsigned char byte = 0;
    const bool is_escape = text[i] == '%' && i + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    plain += is_escape ? static_cast<char>(byte) : text[i];
    if (is_escape) i += 2;
  }
  return plain;
}

bool is_data_uri(std::string_view uri) { return lower_case(uri.substr(0, 5)) == "data:"; }

/// Nothing if it is broken.
std::optional<std::string> data_in_uri(std::string_view uri) {
  const std::size_t comma = uri.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  std::string data = percent_decoded(uri.substr(comma + 1));
  if (lower_case(uri.substr(0, comma)).ends_with(";base64")) return from_base64(data);
  return data;
}

}  // namespace

GltfDocument::GltfDocument(fs::path file) : file_(std::move(file)), bytes_(read_file(file_)) {
  const std::string_view text = bytes_.starts_with("glTF") ? open_container() : std::string_view(bytes_);
  try {
    // Neither parsing nor freeing recurses, so any nesting is safe.
    json_ = std::make_unique<const nlohmann::json>(nlohmann::json::parse(text.begin(), text.end()));
  } catch (const nlohmann::json::exception& error) {
    const std::string_view message = error.what();
    root().damaged(trim(message.substr(message.find(']') + 1)));
  }
  require_version_2();
}

GltfDocument::~GltfDocument() = default;

std::string_view GltfDocument::open_container() {
  constexpr std::size_t header_bytes = 12;
  const auto take = [&](std::string_view& from, std::size_t count) {
    if (count > from.size()) root().damaged("the file is cut short");
    const std::string_view taken = from.substr(0, count);
    from.remove_prefix(count);
    return taken;
  };
  std::string_view rest = bytes_;
  const char* const header = take(rest, header_bytes).data();
  if (const auto version = number_at<std::uint32_t>(header + 4); version != 2)
    reject(file_, fmt::format("this is a .glb of version {}, and only version 2 can be read", version));
  rest = bytes_;
  std::string_view chunks = take(rest, number_at<std::uint32_t>(header + 8));
  take(chunks, header_bytes);
  const auto next_chunk = [&] {
    const std::string_view start = take(chunks, 8);
    return std::pair(start.substr(4), take(chunks, number_at<std::uint32_t>(start.data())));
  };
  const auto [first_type, text] = next_chunk();
  if (first_type != "JSON") root().damaged("its first chunk is not JSON");
  if (chunks.empty()) return text;
  // Chunks of other types belong to extensions.
  if (const auto [type, content] = next_chunk(); type == std::string_view("BIN\0", 4))
    binary_chunk_ = content;
  return text;
}

void GltfDocument::require_version_2() const {
  const std::string_view version = root()["asset"]["version"].text();
  const std::string_view least = root()["asset"]["minVersion"].text();
  if (version.empty()) root().damaged(R"(it has no "asset" with a "version")");
  if (version.starts_with("2.") && (least.empty() || least <= "2.0")) return;
  reject(file_, fmt::format("this needs a reader of glTF {:.20}, and only 2.0 can be read",
                            version.starts_with("2.") ? least : version));
}

GltfValue GltfDocument::scene() const {
  const GltfValue scenes = root()["scenes"];
  return scenes.size() == 0 ? GltfValue(file_, nullptr) : scenes.item(root()["scene"].whole_or(0));
}

std::optional<fs::path> GltfDocument::file_of(const GltfValue& holder) const {
  const std::string_view uri = holder["uri"].text();
  if (uri.empty() || is_data_uri(uri)) return std::nullopt;
  return find_linked_file(file_.parent_path(), percent_decoded(uri));
}

std::string_view GltfDocument::bytes_at_uri(const GltfValue& holder) {
  const std::string_view uri = holder["uri"].text();
  if (uri.empty()) holder.damaged(R"(a buffer or an image has no "uri")");
  if (const auto known = resolved_.find(uri.data()); known != resolved_.end()) return known->second;
  const std::optional<fs::path> linked = file_of(holder);
  if (!linked) {
    std::optional<std::string> data = data_in_uri(uri);
    if (!data) holder.damaged("a data URI is broken");
    return resolved_[uri.data()] = embedded_[uri.data()] = std::move(*data);
  }
  // A file is held once, however many names it has.
  std::error_code ignored;
  std::string& bytes = linked_[fs::canonical(*linked, ignored)];
  try {
    if (bytes.empty()) bytes = read_file(*linked);
  } catch (const InputError& error) {
    reject(file_, error.what());
  }
  return resolved_[uri.data()] = bytes;
}

std::string_view GltfDocument::buffer_bytes(const GltfValue& index) {
  const GltfValue buffer = part("buffers", index);
  const std::string_view bytes =
      binary_chunk_ && index.whole() == 0 && !buffer["uri"] ? *binary_chunk_ : bytes_at_uri(buffer);
  const std::int64_t length = buffer["byteLength"].whole();
  if (length > std::ssize(bytes))
    buffer.damaged(fmt::format("a buffer claims {} bytes, but has {}", length, bytes.size()));
  return bytes.substr(0, length);
}

std::string_view GltfDocument::view_bytes(const GltfValue& index) {
  const GltfValue view = part("bufferViews", index);
  const std::string_view buffer = buffer_bytes(view["buffer"]);
  const std::int64_t offset = view["byteOffset"].whole_or(0);
  const std::int64_t length = view["byteLength"].whole();
  if (offset + length > std::ssize(buffer)) view.damaged("a view does not fit its buffer");
  return buffer.substr(offset, length);
}

std::string_view GltfDocument::image_bytes(const GltfValue& image) {
  return image["bufferView"] ? view_bytes(image["bufferView"]) : bytes_at_uri(image);
}

const char* GltfDocument::item_bytes(const GltfValue& holder, std::int64_t count, std::int64_t size,
                                     std::int64_t stride) {
  const std::string_view view = view_bytes(holder["bufferView"]);
  const std::int64_t offset = holder["byteOffset"].whole_or(0);
  const std::int64_t room = std::ssize(view) - offset - size;
  if (stride < size || room < 0 || count - 1 > room / stride)
    holder.damaged("a list of vertices does not fit its buffer");
  return view.data() + offset;
}

void GltfDocument::read_accessor(const GltfValue& accessor, int parts, const PutNumber& put) {
  const std::int64_t count = accessor["count"].whole();
  const ComponentType type = component_type_of(accessor);
  const std::int64_t size = components_of(accessor) * type.bytes;
  const bool is_normalized = accessor["normalized"].is_true();
  parts = std::min(parts, components_of(accessor));
  const auto put_item = [&](std::int64_t item, const char* bytes) {
    for (int component = 0; component < parts; ++component) {
      const double number = type.read(bytes + component * type.bytes);
      put(item, component, is_normalized ? std::max(number / type.unit, -1.0) : number);
    }
  };

  // Without a view, each item is the same zeros.
  constexpr char zeros[4 * sizeof(float)] = {};
  const char* first = zeros;
  std::int64_t stride = 0;
  if (accessor["bufferView"]) {
    stride = part("bufferViews", accessor["bufferView"])["byteStride"].whole_or(0);
    if (stride == 0) stride = size;
    first = item_bytes(accessor, count, size, stride);
  }
  for (std::int64_t item = 0; item < count; ++item) put_item(item, first + item * stride);

  const GltfValue sparse = accessor["sparse"];
  if (!sparse) return;
  const std::int64_t changes = sparse["count"].whole();
  if (changes > count) sparse.damaged("a sparse list changes more items than it has");
  const ComponentType place_type = component_type_of(sparse["indices"]);
  const char* const places = item_bytes(sparse["indices"], changes, place_type.bytes, place_type.bytes);
  const char* const values = item_bytes(sparse["values"], changes, size, size);
  for (std::int64_t change = 0; change < changes; ++change) {
    const double item = place_type.read(places + change * place_type.bytes);
    const bool is_inside = item >= 0 && item < static_cast<double>(count);
    if (!is_inside) sparse.damaged("a sparse list changes an item that it lacks");
    put_item(static_cast<std::int64_t>(item), values + change * size);
  }
}

}  // namespace warpweave::formats
