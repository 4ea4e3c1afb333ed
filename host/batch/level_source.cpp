#include <oneapi/tbb/parallel_pipeline.h>

#include "host/batch/source.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/xml.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/solve/devices.hpp"
#include "host/solve/meter.hpp"
#include "host/solve/workforce.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
namespace {

/// The picture of a level's tiles lies beside its .tmx, and is named after the hash of its bytes.
bool has_intact_tile_picture(const std::filesystem::path& tmx) {
  try {
    std::vector<std::string> ignored;
    const formats::XmlElement map = formats::read_xml(tmx, ignored);
    const formats::XmlElement* const tile_set = map.child("tileset");
    const formats::XmlElement* const image = tile_set ? tile_set->child("image") : nullptr;
    if (!image) return false;
    const std::filesystem::path picture = tmx.parent_path() / image->required_text("source");
    return picture.stem().string().ends_with(
        formats::hash_text(formats::hash_of(formats::read_file(picture))));
  } catch (const InputError&) {
    return false;
  }
}

class LevelSource : public Source {
 public:
  LevelSource(const dungeon::Generator& generator, const Plan& plan) : generator_(generator), plan_(plan) {}

  void start(SolverOptions options) override {
    if (plan_.output) {
      generator_.require_format(plan_.output->pattern());
      require_file_for_each(*plan_.output, plan_);
    }
    options_ = std::move(options);
    workforce_.emplace(options_);
    totals_.device = cpu_device().name;
    totals_.threads = workforce_->threads();
  }

  bool make(std::uint64_t count, const SeedOf& seed_of, const OnMap& on_map) override {
    struct Job {
      std::uint64_t seed = 0;
      dungeon::MadeLevel made;
    };
    const BusyClock::Interval busy(clock_);
    const kernels::StopSignal stop = workforce_->stop_signal();
    const auto threads = static_cast<std::uint64_t>(totals_.threads);
    const dungeon::Budget budget{options_.effort, count < threads, [&] { return stop.raised(); }};
    ProgressMeter meter(options_.on_progress, count, 1);
    std::uint64_t begun = 0;
    std::uint64_t delivered = 0;
    bool in_order = true;

    const auto take = [&](tbb::flow_control& flow) {
      if (begun < count && !stop.raised()) return Job{seed_of(begun++), {}};
      flow.stop();
      return Job{};
    };
    const auto solve = [&](const Job& job) { return Job{job.seed, generator_.make(job.seed, budget)}; };
    const auto deliver = [&](Job job) {
      in_order = in_order && job.made.outcome != Outcome::stopped;
      if (!in_order) return;
      totals_.cells += job.made.cells;
      totals_.attempts += job.made.attempts;
      on_map(finished(job.seed, std::move(job.made)));
      ++delivered;
      meter.add(1, 1);
    };
    // A slow level holds back the delivery of those after it, but not their making.
    constexpr std::uint64_t levels_ahead = 16;
    workforce_->execute([&] {
      tbb::parallel_pipeline(levels_ahead * threads,
                             tbb::make_filter<void, Job>(tbb::filter_mode::serial_in_order, take) &
                                 tbb::make_filter<Job, Job>(tbb::filter_mode::parallel, solve) &
                                 tbb::make_filter<Job, void>(tbb::filter_mode::serial_in_order, deliver));
    });
    return delivered == count;
  }

  Statistics statistics() const override {
    Statistics statistics = totals_;
    statistics.seconds = clock_.seconds();
    return statistics;
  }

  formats::JsonObject settings() const override {
    return {{"kind", plan_.noun}, {"model", formats::hash_text(generator_.fingerprint())}};
  }

  std::unique_ptr<Store> store() const override {
    return make_file_store(plan_, [](const FinishedMap& finished, const std::filesystem::path& name,
                                     const formats::ByteSink& sink) { finished.level->write(name, sink); });
  }

  bool has_extras(const formats::MapRecord& record) const override {
    const std::filesystem::path file = plan_.output->file(record.index, record.seed);
    return formats::extension_of(file) != ".tmx" || has_intact_tile_picture(file);
  }

  Size picture_size() const override { return {512, 384}; }

  void draw(const FinishedMap& finished,
            const std::function<void(const formats::Drawing&)>& on_drawing) const override {
    on_drawing(model::drawing_of(finished.level->floor_plan()));
  }

  dungeon::Measures measures(const FinishedMap& finished) const override {
    return finished.level->measures();
  }

 private:
  FinishedMap finished(std::uint64_t seed, dungeon::MadeLevel made) const {
    FinishedMap finished;
    finished.index = seed - plan_.seed;
    finished.map.seed = seed;
    finished.map.outcome = made.outcome;
    finished.map.digest = made.digest;
    finished.map.reason = std::move(made.reason);
    finished.level = std::move(made.level);
    return finished;
  }

  const dungeon::Generator& generator_;
  const Plan& plan_;
  SolverOptions options_;
  std::optional<Workforce> workforce_;
  Statistics totals_;
  BusyClock clock_;
};

}  // namespace

std::unique_ptr<Source> level_source(const dungeon::Generator& generator, const Plan& plan) {
  return std::make_unique<LevelSource>(generator, plan);
}

}  // namespace warpweave::batch
