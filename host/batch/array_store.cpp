#include <fcntl.h>

#include <optional>

#include "host/batch/store.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/output_file.hpp"
#include "host/model/layout.hpp"
#include "host/model/map_format.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 20;

class ArrayStore : public Store {
 public:
  ArrayStore(const Model& model, const Problem& problem, const Plan& plan)
      : model_(model),
        problem_(problem),
        plan_(plan),
        name_(plan.output->pattern()),
        partial_name_(name_.string() + ".partial"),
        name_in_manifest_(name_in_manifest(name_, plan.manifest)),
        size_(model::size_of(model.data(), problem.grid())),
        item_bytes_(model::npy_item_bytes(model.data())),
        header_(formats::npy_header(plan.maps().count, size_.height, size_.width, item_bytes_)) {}

  bool holds(const formats::MapRecord& record) override {
    if (!earlier_) {
      if (!fs::is_regular_file(earlier_name())) return false;
      earlier_.emplace(earlier_name(), O_RDONLY);
    }
    formats::Hasher hasher;
    std::string piece;
    const std::uint64_t end = offset_of(record.index + 1);
    for (std::uint64_t offset = offset_of(record.index); offset < end; offset += piece.size()) {
      piece.resize(std::min<std::uint64_t>(piece_bytes, end - offset));
      if (!earlier_->read_at(offset, piece)) return false;
      hasher.add(piece);
    }
    return hasher.value() == record.checksum;
  }

  void prepare(bool keeps_maps) override {
    earlier_.reset();
    formats::prepare_to_write(name_);
    if (keeps_maps) formats::replace_file(earlier_name(), partial_name_);
    prepared_ = true;
    formats::File file(partial_name_, O_WRONLY | O_CREAT | (keeps_maps ? 0 : O_TRUNC));
    file.write(header_);
    file.close();
  }

  void open() override { file_.emplace(partial_name_, O_WRONLY); }

  void put(const FinishedMap& finished, formats::MapRecord& record) const override {
    formats::Hasher hasher;
    std::uint64_t offset = offset_of(record.index);
    std::string piece;
    const auto flush = [&] {
      hasher.add(piece);
      file_->write_at(offset, piece);
      offset += piece.size();
      piece.clear();
    };
    formats::write_npy_items(rows_of(finished.map), item_bytes_, [&](std::string_view bytes) {
      piece += bytes;
      if (piece.size() >= piece_bytes) flush();
    });
    flush();
    record.file = name_in_manifest_;
    record.checksum = hasher.value();
  }

  void close() override { file_->close(); }

  void conclude(bool complete, bool worth_keeping) override {
    if (!prepared_) return;
    if (!worth_keeping) {
      fs::remove(partial_name_);
    } else if (complete) {
      fs::resize_file(partial_name_, offset_of(plan_.maps().end()));
      formats::replace_file(partial_name_, name_);
    }
  }

 private:
  /// A complete batch can be resumed too, to try its failed maps again.
  const fs::path& earlier_name() const { return fs::exists(partial_name_) ? partial_name_ : name_; }

  std::uint64_t offset_of(std::uint64_t index) const {
    return header_.size() + (index - plan_.maps().first) * size_.width * size_.height * item_bytes_;
  }

  formats::Rows rows_of(const Map& map) const {
    if (map.outcome == Outcome::solved) return cancellable_rows(model_, problem_, plan_, map);
    return {size_.width, size_.height, [blank = std::vector(size_.width, formats::no_value)](int /*y*/) {
              return std::span<const formats::Value>(blank);
            }};
  }

  const Model& model_;
  const Problem& problem_;
  const Plan& plan_;
  fs::path name_;
  fs::path partial_name_;
  std::string name_in_manifest_;
  Size size_;
  int item_bytes_;
  std::string header_;
  bool prepared_ = false;
  std::optional<formats::File> earlier_;
  std::optional<formats::File> file_;
};

}  // namespace

std::unique_ptr<Store> make_array_store(const Model& model, const Problem& problem, const Plan& plan) {
  return std::make_unique<ArrayStore>(model, problem, plan);
}

}  // namespace warpweave::batch
