#include <fcntl.h>

#include <optional>

#include "host/batch/store.hpp"
#include "host/batch/takeover.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/output_file.hpp"
#include "host/internals.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/map_format.hpp"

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
        partial_name_(formats::partial_name(name_)),
        name_in_manifest_(name_in_manifest(name_, plan.manifest)),
        size_(model::size_of(data_of(model), problem.grid())),
        item_bytes_(model::npy_item_bytes(data_of(model))),
        header_(formats::npy_header(plan.maps().count, model::rows_of(data_of(model), problem.grid(), {}),
                                    item_bytes_)) {}

  ArrayStore(const ArrayStore&) = delete;
  ArrayStore& operator=(const ArrayStore&) = delete;
  ~ArrayStore() override {
    std::error_code ignored;
    if (stage_ == Stage::claimed && !found_maps_) fs::remove(partial_name_, ignored);
  }

  void claim() override {
    formats::prepare_to_write(name_);
    if (!lock_.emplace(partial_name_, O_WRONLY | O_CREAT).try_lock()) reject_busy(name_);
    found_maps_ = fs::file_size(partial_name_) > header_.size();
    stage_ = Stage::claimed;
  }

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

  void require_free() const override {
    if (found_maps_) reject_unfinished(plan_, partial_name_);
  }

  void prepare(std::uint64_t kept) override {
    is_up_to_date_ = kept > 0 && kept == plan_.maps().count && !found_maps_ && has_right_frame();
    earlier_.reset();
    if (is_up_to_date_) return;
    if (kept == 0) {
      found_maps_ = false;
      fs::resize_file(partial_name_, 0);
    } else if (!found_maps_) {
      // A finished array is mended in a copy, so that it can be used until the copy is complete.
      fs::copy_file(name_, partial_name_, fs::copy_options::overwrite_existing);
      fs::permissions(partial_name_, fs::perms::owner_write, fs::perm_options::add);
    }
    formats::File file(partial_name_, O_WRONLY);
    file.write(header_);
    file.close();
    stage_ = Stage::writing;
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
    formats::write_npy_items(cancellable_rows(model_, problem_, plan_, finished.map), item_bytes_,
                             [&](std::string_view bytes) {
                               piece += bytes;
                               if (piece.size() >= piece_bytes) flush();
                             });
    flush();
    record.file = name_in_manifest_;
    record.checksum = hasher.value();
  }

  void close() override {
    if (file_) file_->close();
  }

  void conclude(bool complete, bool worth_keeping) override {
    if (stage_ != Stage::writing) return;
    if (complete && worth_keeping) {
      fs::resize_file(partial_name_, offset_of(plan_.maps().end()));
      formats::publish_partial(name_);
      is_up_to_date_ = true;
    } else if (!worth_keeping && (complete || !found_maps_)) {
      fs::remove(partial_name_);
    }
  }

  bool shows_older_array() const override { return !is_up_to_date_ && fs::exists(name_); }

 private:
  enum class Stage { idle, claimed, writing };

  /// A complete batch can be resumed too, to try its failed maps again.
  const fs::path& earlier_name() const { return found_maps_ ? partial_name_ : name_; }

  /// Checks the finished array for what no map's checksum covers: its header and its length.
  bool has_right_frame() const {
    std::string header(header_.size(), '\0');
    return formats::File(name_, O_RDONLY).read_at(0, header) && header == header_ &&
           fs::file_size(name_) == offset_of(plan_.maps().end());
  }

  std::uint64_t offset_of(std::uint64_t index) const {
    return header_.size() +
           (index - plan_.maps().first) * size_.width * size_.height * size_.depth * item_bytes_;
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
  Stage stage_ = Stage::idle;
  /// Whether the partial file holds maps of an earlier run.
  bool found_maps_ = false;
  bool is_up_to_date_ = false;
  std::optional<formats::File> lock_;
  std::optional<formats::File> earlier_;
  std::optional<formats::File> file_;
};

}  // namespace

std::unique_ptr<Store> make_array_store(const Model& model, const Problem& problem, const Plan& plan) {
  return std::make_unique<ArrayStore>(model, problem, plan);
}

}  // namespace warpweave::batch
