#include "host/batch/store.hpp"

#include "host/internals.hpp"
#include "host/model/layout.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;

formats::Rows cancellable_rows(const Model& model, const Problem& problem, const Plan& plan, const Map& map) {
  formats::Rows rows = model::rows_of(data_of(model), problem.grid(), map.tiles);
  if (!plan.solver.cancel) return rows;
  rows.row = [row = std::move(rows.row), cancel = plan.solver.cancel](int y) {
    if (cancel->load(std::memory_order_relaxed)) throw Cancelled();
    return row(y);
  };
  return rows;
}

std::string name_in_manifest(const fs::path& file, const fs::path& manifest) {
  if (manifest.empty()) return file;
  if (file.parent_path() == manifest.parent_path()) return file.filename();
  return fs::absolute(file).lexically_normal().lexically_relative(
      fs::absolute(manifest).lexically_normal().parent_path());
}

}  // namespace warpweave::batch
