#include <exception>
#include <numeric>
#include <unordered_map>

#include "kernels/cuda/device_instance.cuh"
#include "kernels/cuda/map_steps.cuh"
#include "kernels/cuda/solve_kernel.cuh"
#include "kernels/cuda/workspace.cuh"

namespace warpweave::kernels::cuda {
namespace {

/// All work goes through one stream, in order. The host waits once for a round of windows and once for a
/// group's maps, and touches a pinned buffer, or frees any, only between that wait and its next use.
class DeviceWorkspace final : public Workspace {
 public:
  explicit DeviceWorkspace(DeviceContext& context)
      : context_(context), instance_(context.instance), cells_(instance_.layout.cells()) {}

  ~DeviceWorkspace() override {
    cudaSetDevice(context_.device);
    cudaStreamSynchronize(stream_.get());
  }

  void begin(u32 maps, double share) override {
    const Call call(*this);
    map_count_ = maps;
    share_ = share;
    stream_.fill_bytes_async(maps_.reserve(maps * cells_), 0xFF, maps * cells_);
    if (instance_.demand_sets == nullptr) return;
    demands_.reserve(maps * cells_);
    host_demands_.reserve(maps * cells_);
  }

  void demand(u32 map, std::span<const u8> demands) override {
    const Call call(*this);
    u8* staged = host_demands_.data() + map * cells_;
    std::copy(demands.begin(), demands.end(), staged);
    stream_.copy_async(demands_.data() + map * cells_, staged, cells_, cudaMemcpyHostToDevice);
  }

  void clear(u32 map) override {
    const Call call(*this);
    stream_.fill_bytes_async(maps_.data() + map * cells_, 0xFF, cells_);
  }

  void repeat(u32 map, std::span<const u16> patch, const Point& extent) override {
    const Call call(*this);
    stream_.copy_async(patch_.reserve(patch.size()), patch.data(), patch.size(), cudaMemcpyHostToDevice);
    repeat_patch_async(instance_, patch_.data(), extent, maps_.data() + map * cells_, stream_.get());
    stream_.wait();
  }

  void solve(std::span<const Window> windows, std::span<WindowResult> results,
             const StopSignal& /*stop*/) override {
    const Phase phase("solve a round");
    const Call call(*this);
    // Windows of like size share a launch, so that a few large ones do not push all out of shared memory.
    order_.resize(windows.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(),
                     [&](u32 a, u32 b) { return windows[a].shape->cells > windows[b].shape->cells; });
    upload_tasks(windows);
    const std::vector<Launch> launches = plan_launches(windows);
    kernels_.time(stream_, [&] {
      for (const Launch& launch : launches) {
        WindowResult* winners = results_.data() + (launch.tasks - tasks_.data());
        solve_windows_async(instance_, launch, context_.tuning, stream_.get());
        select_winners_async(launch, winners, stream_.get());
        commit_winners_async(instance_, launch, winners, stream_.get());
      }
    });
    download_.time(stream_, [&] {
      stream_.copy_async(host_results_.data(), results_.data(), windows.size(), cudaMemcpyDeviceToHost);
    });
    wait_and_time();

    u64 attempts = 0;
    u64 failed = 0;
    for (size_t i = 0; i < windows.size(); ++i) {
      const WindowResult& result = results[order_[i]] = host_results_.data()[i];
      if (result.status == WindowStatus::borders_clash) continue;
      attempts += result.attempts;
      failed += result.attempts - (result.status == WindowStatus::solved);
    }
    context_.attempts += attempts;
    context_.failed_attempts += failed;
  }

  WindowResult solve_for_domains(const Window& window, std::vector<u64>& domains,
                                 const StopSignal& stop) override {
    if (stop.raised()) return {};
    const Call call(*this);
    order_.assign(1, 0);
    upload_tasks({&window, 1});
    Launch launch = plan_launches({&window, 1}).front();
    const size_t words = static_cast<size_t>(window.shape->cells) * instance_.set_stride;
    launch.runners = 1;
    launch.domains = domains_.reserve(words);
    kernels_.time(stream_, [&] { solve_windows_async(instance_, launch, context_.tuning, stream_.get()); });
    domains.resize(words / 2);
    stream_.copy_async(reinterpret_cast<u32*>(domains.data()), launch.domains, words, cudaMemcpyDeviceToHost);
    stream_.copy_async(host_results_.data(), launch.outcomes, 1, cudaMemcpyDeviceToHost);
    wait_and_time();
    return *host_results_.data();
  }

  void finish(std::span<MapOutput> outputs) override {
    const Phase phase("check and fetch maps");
    const Call call(*this);
    // A `clear` or a `demand` may be under way, and the next group reuses or frees its buffers.
    if (outputs.empty()) return stream_.wait();
    // Several maps come over in one copy through pinned memory. A lone one, which may be huge, needs none.
    const size_t all_cells = map_count_ * cells_;
    u16* staged = map_count_ > 1 ? host_maps_.reserve(all_cells) : nullptr;
    if (staged == nullptr) outputs.front().tiles.resize(cells_);
    u32* faults = host_faults_.reserve(map_count_);
    faults_.reserve(map_count_);

    kernels_.time(stream_, [&] {
      stream_.fill_bytes_async(faults_.data(), 0, map_count_);
      find_faults_async(instance_, maps_.data(), map_count_, faults_.data(), stream_.get());
    });
    download_.time(stream_, [&] {
      stream_.copy_async(faults, faults_.data(), map_count_, cudaMemcpyDeviceToHost);
      stream_.copy_async(staged != nullptr ? staged : outputs.front().tiles.data(), maps_.data(), all_cells,
                         cudaMemcpyDeviceToHost);
    });
    wait_and_time();
    for (MapOutput& output : outputs) {
      output.valid = faults[output.map] == 0;
      if (staged != nullptr)
        output.tiles.assign(staged + output.map * cells_, staged + (output.map + 1) * cells_);
    }
  }

  void forget_shapes() override {
    const Call call(*this);
    shapes_.clear();
    shape_memory_ = {};
  }

 private:
  /// Each call may come from another thread, and the current device belongs to the thread. A call that throws
  /// waits first, as its copies may use the caller's memory.
  class Call {
   public:
    explicit Call(const DeviceWorkspace& workspace) : stream_(workspace.stream_.get()) {
      WW_CUDA(cudaSetDevice, workspace.context_.device);
    }
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;
    ~Call() {
      if (std::uncaught_exceptions() > exceptions_) cudaStreamSynchronize(stream_);
    }

   private:
    cudaStream_t stream_;
    int exceptions_ = std::uncaught_exceptions();
  };

  void upload_tasks(std::span<const Window> windows) {
    const size_t count = windows.size();
    Task* tasks = host_tasks_.reserve_ahead(count);
    tasks_.reserve_ahead(count);
    winners_.reserve_ahead(count);
    results_.reserve_ahead(count);
    host_results_.reserve_ahead(count);

    for (size_t i = 0; i < count; ++i) {
      const Window& window = windows[order_[i]];
      auto shape = shapes_.find(window.shape);
      if (shape == shapes_.end()) {
        shape =
            shapes_.emplace(window.shape, upload_shape_async(*window.shape, shape_memory_, stream_)).first;
      }
      tasks[i] = {window, shape->second};
    }
    upload_.time(stream_, [&] { stream_.copy_async(tasks_.data(), tasks, count, cudaMemcpyHostToDevice); });
    stream_.fill_bytes_async(winners_.data(), 0xFF, count);
  }

  /// Restarts run side by side only on warps that would be idle, and only where attempts do fail.
  u32 runners_for(const WarpMemory& memory, size_t windows, u32 attempts) const {
    const bool fails =
        context_.failed_attempts * 100 >= (context_.attempts + 1) * context_.tuning.failures_to_run_ahead;
    if (attempts == 1 || !fails) return 1;
    const double warps =
        share_ * context_.multiprocessors * resident_warps(instance_, memory, context_.tuning);
    return std::clamp(static_cast<u32>(warps / windows), 1U, attempts);
  }

  /// Cuts the uploaded tasks into launches of bounded time and memory. They reuse one set of buffers.
  std::vector<Launch> plan_launches(std::span<const Window> windows) {
    const auto window_at = [&](size_t i) -> const Window& { return windows[order_[i]]; };
    const size_t most_work = static_cast<size_t>(context_.tuning.work_of_a_launch) * context_.multiprocessors;
    std::vector<Launch> launches;
    size_t scratch = 0;
    size_t warps = 0;
    size_t tiles = 0;
    for (size_t first = 0; first < windows.size(); first += launches.back().task_count) {
      Launch& launch = launches.emplace_back();
      launch.max_cells = window_at(first).shape->cells;
      launch.memory = warp_memory_for(instance_, launch.max_cells, context_.tuning);
      const size_t scratch_of_a_warp = launch.memory.in_shared ? 0 : launch.memory.size;
      const size_t most_warps = std::max<size_t>(
          1, std::min(context_.launch_bytes / (scratch_of_a_warp + launch.max_cells * sizeof(u16)),
                      most_work / (static_cast<size_t>(launch.max_cells) * instance_.words)));
      u32 attempts = 1;
      for (size_t i = first; i < std::min(windows.size(), first + most_warps); ++i, ++launch.task_count) {
        if (2U * window_at(i).shape->cells < launch.max_cells) break;
        attempts = std::max(attempts, window_at(i).attempts);
      }
      launch.runners =
          std::min<u32>(runners_for(launch.memory, windows.size(), attempts), most_warps / launch.task_count);
      launch.tasks = tasks_.data() + first;
      launch.winners = winners_.data() + first;
      launch.maps = maps_.data();
      launch.demands = demands_.data();
      launch.multiprocessors = context_.multiprocessors;

      const size_t launched = static_cast<size_t>(launch.task_count) * launch.runners;
      warps = std::max(warps, launched);
      scratch = std::max(scratch, launched * scratch_of_a_warp);
      tiles = std::max(tiles, launched * launch.max_cells);
    }
    for (Launch& launch : launches) {
      launch.scratch = scratch_.reserve_ahead(scratch);
      launch.outcomes = outcomes_.reserve_ahead(warps);
      launch.tiles = tiles_.reserve_ahead(tiles);
    }
    return launches;
  }

  void wait_and_time() {
    stream_.wait();
    context_.kernel_seconds += kernels_.take_seconds();
    context_.copy_seconds += upload_.take_seconds() + download_.take_seconds();
  }

  DeviceContext& context_;
  const InstanceView& instance_;
  size_t cells_;
  u32 map_count_ = 0;
  double share_ = 1;

  Stream stream_;
  Span upload_;
  Span kernels_;
  Span download_;

  Buffer<u16> maps_;
  Buffer<u16> patch_;
  Buffer<u8> demands_;
  Buffer<u8, Pinned> host_demands_;
  Buffer<u32> faults_;
  Buffer<u16, Pinned> host_maps_;
  Buffer<u32, Pinned> host_faults_;

  Arena shape_memory_;
  std::unordered_map<const Shape*, ShapeView> shapes_;
  std::vector<u32> order_;  ///< Which of the round's windows each task is.
  Buffer<Task, Pinned> host_tasks_;
  Buffer<WindowResult, Pinned> host_results_;
  Buffer<Task> tasks_;
  Buffer<u32> winners_;
  Buffer<WindowResult> results_;
  Buffer<WindowResult> outcomes_;
  Buffer<u16> tiles_;
  Buffer<u32> domains_;
  Buffer<u8> scratch_;
};

}  // namespace

std::unique_ptr<Workspace> make_device_workspace(DeviceContext& context) {
  WW_CUDA(cudaSetDevice, context.device);
  return std::make_unique<DeviceWorkspace>(context);
}

}  // namespace warpweave::kernels::cuda
