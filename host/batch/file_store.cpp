#include <fstream>

#include "host/batch/store.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
namespace {

class FileStore : public Store {
 public:
  FileStore(const Plan& plan, Encoding encoding) : plan_(plan), encoding_(std::move(encoding)) {}

  // The name comes from the plan, so a manifest cannot point anywhere else.
  bool holds(const formats::MapRecord& record) override {
    std::ifstream stream(plan_.output->file(record.index, record.seed), std::ios::binary);
    if (!stream) return false;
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
    encoding_(finished, name, [&](std::string_view bytes) {
      hasher.add(bytes);
      file.write(bytes);
    });
    file.commit(sync_of(plan_));
    record.checksum = hasher.value();
    record.file = name_in_manifest(name, plan_.manifest);
  }

 private:
  const Plan& plan_;
  Encoding encoding_;
};

}  // namespace

std::unique_ptr<Store> make_file_store(const Plan& plan, Encoding encoding) {
  return std::make_unique<FileStore>(plan, std::move(encoding));
}

}  // namespace warpweave::batch
