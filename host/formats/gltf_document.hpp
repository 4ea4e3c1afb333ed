#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/formats/gltf_value.hpp"

namespace warpweave::formats {

/// The JSON of a .gltf or .glb file, and the bytes that it refers to, which are read when first needed.
/// Everything here throws InputError.
///
/// tinygltf only writes for us. Its reader decodes every picture at any size, trusts the bounds of their
/// views, recurses without a limit, looks for files in the working folder, and refuses some legal files.
class GltfDocument {
 public:
  explicit GltfDocument(std::filesystem::path file);
  GltfDocument(const GltfDocument&) = delete;
  GltfDocument& operator=(const GltfDocument&) = delete;
  ~GltfDocument();

  const std::filesystem::path& file() const { return file_; }
  GltfValue root() const { return {file_, json_.get()}; }
  /// The item of one of the root's lists that `index` names.
  GltfValue part(std::string_view list, const GltfValue& index) const {
    return root()[list].item(index.whole());
  }
  /// The scene to show. Absent if the file has none.
  GltfValue scene() const;

  /// The file that a buffer or an image lies in, if it has one of its own.
  std::optional<std::filesystem::path> file_of(const GltfValue& holder) const;
  /// They last as long as the document.
  std::string_view image_bytes(const GltfValue& image);

  /// Calls `put(item, part, number)` for the first `parts` of each item that an accessor has. A sparse
  /// accessor then puts some again.
  using PutNumber = std::function<void(std::size_t item, int part, double number)>;
  void read_accessor(const GltfValue& accessor, int parts, const PutNumber& put);

 private:
  /// Finds the binary chunk, and gives the JSON chunk.
  std::string_view open_container();
  void require_version_2() const;
  std::string_view bytes_at_uri(const GltfValue& holder);
  std::string_view buffer_bytes(const GltfValue& index);
  std::string_view view_bytes(const GltfValue& index);
  /// From the first of `count` items on, in the view and at the offset that `holder` names.
  const char* item_bytes(const GltfValue& holder, std::int64_t count, std::int64_t size, std::int64_t stride);

  std::filesystem::path file_;
  std::string bytes_;
  std::unique_ptr<const nlohmann::json> json_;
  std::optional<std::string_view> binary_chunk_;
  /// By where the text of their URI lies.
  std::map<const char*, std::string_view> resolved_;
  std::map<const char*, std::string> embedded_;
  std::map<std::filesystem::path, std::string> linked_;
};

}  // namespace warpweave::formats
