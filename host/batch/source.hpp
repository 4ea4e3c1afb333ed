#pragma once

#include <functional>
#include <memory>

#include "host/batch/finished_map.hpp"
#include "host/batch/plan.hpp"
#include "host/batch/store.hpp"
#include "host/dungeon/level.hpp"
#include "host/formats/json.hpp"

namespace warpweave::batch {

/// What a batch makes: a problem's maps, or a generator's levels, which the rest of the folder calls maps
/// too. Threads may call the const members side by side.
class Source {
 public:
  using SeedOf = std::function<std::uint64_t(std::uint64_t)>;
  using OnMap = std::function<void(FinishedMap&&)>;

  virtual ~Source() = default;

  /// Comes first. Throws InputError for a plan that cannot be carried out, and SystemError without a device.
  virtual void start(SolverOptions options) = 0;
  /// As `Solver::solve_batch`.
  virtual bool make(std::uint64_t count, const SeedOf& seed_of, const OnMap& on_map) = 0;
  virtual Statistics statistics() const = 0;
  /// All that decides the bytes of a solved map, apart from its seed and its file's name.
  virtual formats::JsonObject settings() const = 0;
  /// Only for a plan with an output.
  virtual std::unique_ptr<Store> store() const = 0;

  /// The members below take solved maps.
  /// Writes the files that the plan asks for besides the map's own.
  virtual void save_extras(const FinishedMap& /*finished*/) const {}
  /// Whether those, and the pictures that the map's own file refers to, are still there from an earlier run.
  virtual bool has_extras(const formats::MapRecord& record) const = 0;
  /// That of every picture, or else a box of a good shape to fit them in.
  virtual Size picture_size() const = 0;
  virtual void draw(const FinishedMap& finished,
                    const std::function<void(const formats::Drawing&)>& on_drawing) const = 0;
  virtual dungeon::Measures measures(const FinishedMap& finished) const = 0;

  /// Throws InputError if it cannot be drawn.
  virtual void save_trouble(const Trouble& /*trouble*/) const {}
};

/// Both refer to their arguments.
std::unique_ptr<Source> map_source(const Model& model, const Problem& problem, const Plan& plan);
std::unique_ptr<Source> level_source(const dungeon::Generator& generator, const Plan& plan);

}  // namespace warpweave::batch
