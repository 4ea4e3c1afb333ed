#include <fstream>

#include "host/batch/store.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/output_file.hpp"
#include "host/model/maps/map_format.hpp"
#include "host/model/tiled/tmx_maps.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
namespace {

class FileStore : public Store {
 public:
  FileStore(const Model& model, const Problem& problem, const Plan& plan)
      : model_(model),
        problem_(problem),
        plan_(plan),
        format_(model::map_format_of(model.data(), plan.output->pattern())),
        sync_(plan.count == 1 ? formats::OutputFile::Sync::yes : formats::OutputFile::Sync::no) {
    if (format_ == model::MapFormat::tmx) tmx_.emplace(model.data());
  }

  // The name comes from the plan, so a manifest cannot point anywhere else.
  bool holds(const formats::MapRecord& record) override {
    const fs::path name = plan_.output->file(record.index, record.seed);
    std::ifstream stream(name, std::ios::binary);
    if (!stream || (tmx_ && !tmx_->has_atlas_beside(name))) return false;
    formats::Hasher hasher;
    char piece[1 << 16];
    while (stream.read(piece, sizeof(piece)).gcount() > 0) {
      hasher.add({piece, static_cast<std::size_t>(stream.gcount())});
    }
    return hasher.value() == record.checksum;
  }

  void prepare(std::uint64_t /*kept*/) override {
    const std::uint64_t first = plan_.maps().first;
    if (plan_.maps().count > 0) formats::prepare_to_write(plan_.output->file(first, plan_.seed + first));
  }

  void put(const FinishedMap& finished, formats::MapRecord& record) const override {
    if (finished.map.outcome != Outcome::solved) return;
    const fs::path name = plan_.output->file(record.index, record.seed);
    formats::OutputFile file(name);
    formats::Hasher hasher;
    encode(finished, name, [&](std::string_view bytes) {
      // A 3D map's view reads its rows first, and draws for long after.
      if (format_ == model::MapFormat::png && model_.data().is_volume() && plan_.solver.cancel &&
          *plan_.solver.cancel)
        throw Cancelled();
      hasher.add(bytes);
      file.write(bytes);
    });
    file.commit(sync_);
    record.checksum = hasher.value();
    record.file = name_in_manifest(name, plan_.manifest);
    if (!plan_.name_tables) return;
    formats::OutputFile table(name_table_beside(name));
    model::write_map(model_.data(), cancellable_rows(model_, problem_, plan_, finished.map),
                     model::MapFormat::text, table.sink());
    table.commit(sync_);
  }

 private:
  void encode(const FinishedMap& finished, const fs::path& name, const formats::ByteSink& sink) const {
    if (plan_.limit) {
      formats::write_png(finished.picture, sink);
      return;
    }
    const formats::Rows rows = cancellable_rows(model_, problem_, plan_, finished.map);
    const bool is_batch_of_one = format_ == model::MapFormat::npy && plan_.output->is_one_file();
    if (is_batch_of_one) {
      const int item_bytes = model::npy_item_bytes(model_.data());
      sink(formats::npy_header(1, rows, item_bytes));
      formats::write_npy_items(rows, item_bytes, sink);
    } else if (tmx_) {
      tmx_->write(rows, name, sink);
    } else {
      model::write_map(model_.data(), rows, format_, sink);
    }
  }

  const Model& model_;
  const Problem& problem_;
  const Plan& plan_;
  model::MapFormat format_;
  formats::OutputFile::Sync sync_;
  /// Kept so that a batch draws its atlas once.
  std::optional<model::TmxWriter> tmx_;
};

}  // namespace

std::unique_ptr<Store> make_file_store(const Model& model, const Problem& problem, const Plan& plan) {
  return std::make_unique<FileStore>(model, problem, plan);
}

}  // namespace warpweave::batch
