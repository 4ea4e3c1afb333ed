// Runs a grid: as many blocks as the modelled device would hold take turns on the calling thread.
#include "machine.h"

uint3 threadId(const Warp& w, u32 lane) {
  u32 n = w.index * 32 + lane;
  dim3 b = w.launch->block;
  return n < b.x ? uint3{n, 0, 0} : uint3{n % b.x, n / b.x % b.y, n / b.x / b.y};
}

void fault(const Warp& w, const Instr& i, u32 lane, cudaError_t error, const std::string& what) {
  uint3 t = threadId(w, lane);
  uint3 b = w.block->id;
  throw Fault{error, format("%s\n  by thread (%u,%u,%u) of block (%u,%u,%u)\n  at %s", what.c_str(), t.x, t.y,
                            t.z, b.x, b.y, b.z, describeSite(i.site).c_str())};
}

namespace {
constexpr i32 turnInstructions = 2048;

void startBlock(Launch& launch, Block& b, u64 index) {
  u32 threads = launch.block.x * launch.block.y * launch.block.z;
  u32 warps = (threads + 31) / 32;
  b.id = {u32(index % launch.grid.x), u32(index / launch.grid.x % launch.grid.y),
          u32(index / launch.grid.x / launch.grid.y)};
  b.liveWarps = ~0u >> (32 - warps);
  std::fill_n(b.barriers, 16, Block::Barrier{});
  b.shared.resize(launch.kernel.scratchShared + launch.sharedBytes);
  fillGarbage(b.shared.data(), b.shared.size());
  if (options().racecheck && launch.sharedBytes && !b.races)
    b.races = std::make_unique<RaceDetector>(launch.sharedBytes, warps);
  if (b.races) b.races->blockBarrier();
  b.warps.resize(warps);
  const Function& entry = launch.kernel.function(launch.kernel.routine);
  for (u32 n = 0; n < warps; ++n) {
    Warp& w = b.warps[n];
    w.launch = &launch;
    w.block = &b;
    w.index = n;
    startWarp(w, entry, ~0u >> (32 - std::min(32u, threads - n * 32)));
  }
}

[[noreturn]] void deadlock(const Block& b, const char* why) {
  std::string text = format("deadlock: %s; in block (%u,%u,%u)", why, b.id.x, b.id.y, b.id.z);
  std::map<const Instr*, int> shown;
  for (const Warp& w : b.warps)
    for (const Path& p : w.paths) {
      if (++shown[p.pc] > 2) continue;  // two examples of each place are enough
      std::string state = "spin";
      if (p.state == Path::AtBarrier) state = format("wait for barrier %u", p.barrier);
      if (p.state == Path::AtCollective)
        state = format("wait for mask 0x%08x", w.exchange.members[std::countr_zero(p.lanes)]);
      text += format("\n  warp %u lanes 0x%08x %s at %s", w.index, p.lanes, state.c_str(),
                     describeSite(p.pc->site).c_str());
    }
  throw Fault{cudaErrorLaunchTimeout, text};
}

// Gives every warp of the block the same number of instructions, in random slices under a seed.
void takeTurn(Launch& launch, Block& b, bool shuffled) {
  Random& random = launch.random;
  i32 turn = shuffled ? 1 + random.below(4 << random.below(11)) : turnInstructions;
  u32 order[32];
  u32 warps = 0;
  LANES_OF(n, b.liveWarps) {
    order[warps++] = n;
    b.warps[n].budget = turn;
    b.warps[n].repeats = 0;
  }
  for (bool ran = true; ran;) {
    ran = false;
    if (shuffled) random.shuffle(order, warps);
    for (u32 k = 0; k < warps; ++k)
      if (Warp& w = b.warps[order[k]]; w.budget > 0)
        ran |= runWarp(w, shuffled ? 1 + random.below(w.budget) : w.budget);
  }
  for (const Warp& w : b.warps)
    for (const Path& p : w.paths)
      if (p.state == Path::Ready) return;
  if (b.liveWarps) deadlock(b, "every thread waits at a barrier or collective");
}

template <class T>
u64 hashBytes(const std::vector<T>& items) {
  return std::hash<Text>{}({reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T)});
}

// A hash of the block's positions, registers and local memory.
u64 fingerprint(const Block& b) {
  u64 hash = 0;
  for (const Warp& w : b.warps) {
    for (const Path& p : w.paths) hash += mix(u64(p.pc) * p.lanes + w.index);
    for (const Frame& f : w.frames) hash = mix(hash + hashBytes(f.registers));
    hash = mix(hash + hashBytes(w.stack));
  }
  return hash;
}

// One of the places that the device has for a block.
struct Resident {
  u64 index;  // of the block in the grid
  u32 slot;
  std::unique_ptr<Block> block{};  // null until its first turn
  u64 fingerprint = 0;
  bool cycles = false;
};

// After many rounds without a write, sees whether every block returns to a state it was in.
class SpinDetector {
 public:
  // While this holds, turns must be unshuffled, or a block would hardly ever stop in the same state.
  bool probing() const { return phase() >= probeStart && phase() < probeEnd; }

  void endRound(bool idle, std::vector<Resident>& residents) {
    idleRounds = idle ? idleRounds + 1 : 0;
    if (!probing() || phase() < snapshot) return;
    bool stuck = true;
    for (Resident& r : residents) {
      if (phase() == snapshot) {
        r.fingerprint = fingerprint(*r.block);
        r.cycles = false;
      } else if (!r.cycles) {
        r.cycles = r.fingerprint == fingerprint(*r.block);
      }
      stuck &= r.cycles;
    }
    if (stuck) deadlock(*residents[0].block, "every resident block spins on memory that nothing writes");
  }

 private:
  static constexpr u64 probeStart = 64, snapshot = 72, probeEnd = 256, period = 1024;  // in idle rounds
  u64 phase() const { return idleRounds % period; }
  u64 idleRounds = 0;
};
}  // namespace

cudaError_t runGrid(Launch& launch) {
  static Random seeds{mix(options().seed)};
  launch.random = {seeds.next()};
  Kernel& kernel = launch.kernel;
  u64 threads = launch.block.x * launch.block.y * launch.block.z;
  u64 blocks = u64(launch.grid.x) * launch.grid.y * launch.grid.z;
  u64 capacity = model::multiprocessors *
                 std::max(1u, kernel.blocksPerSm(threads, launch.sharedBytes - kernel.staticShared));
  u64 started = 0;
  u64 longest = 0;
  SpinDetector spinDetector;
  KernelStats& s = launch.stats;
  ++s.launches;
  s.blocks += blocks;
  s.threadsPerBlock.insert(threads);
  s.sharedBytes.insert(launch.sharedBytes);

  std::vector<Resident> residents;
  std::vector<std::unique_ptr<Block>> spare;
  for (; started < std::min(blocks, capacity); ++started) residents.push_back({started, u32(started)});
  try {
    while (!residents.empty()) {
      if (launch.shuffled) launch.random.shuffle(residents.data(), residents.size());
      u64 progress = launch.progress;
      for (Resident& r : residents) {
        if (!r.block) {
          if (spare.empty()) spare.push_back(std::make_unique<Block>());
          r.block = std::move(spare.back());
          spare.pop_back();
          r.block->slot = r.slot;
          startBlock(launch, *r.block, r.index);
        }
        takeTurn(launch, *r.block, launch.shuffled && !spinDetector.probing());
        if (r.block->liveWarps) continue;
        for (const Warp& w : r.block->warps) longest = std::max(longest, w.clock);
        spare.push_back(std::move(r.block));
        r.index = started++;
      }
      std::erase_if(residents, [&](const Resident& r) { return r.index >= blocks; });

      spinDetector.endRound(progress == launch.progress && !launch.watchesHost, residents);
    }
  } catch (const Fault& f) {
    std::string message = f.message + "\n  in kernel " + demangle(kernel.routine.name);
    // A program may assert or trap on purpose, and handle the error.
    if (f.error == cudaErrorAssert || f.error == cudaErrorLaunchFailure)
      note(message);
    else
      checkFailed(message);
    return f.error;
  }
  s.criticalPath += longest;
  return cudaSuccess;
}
