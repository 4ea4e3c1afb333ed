// Loads, stores and atomics, with their checks and counts.
// Operands: op[0] is the address and op[1..4] the values; atomics are op[1] = f(memory, op[2], op[3]).
#include "decode.h"
#include "memory.h"

namespace {
const char* const accessNames[] = {"read", "write", "atomic"};
const char* const spaceNames[] = {"generic", "global", "constant", "shared", "local", "parameter"};

Space spaceOf(u64 generic) {
  for (Space s : {Space::Shared, Space::Local, Space::Param})
    if (generic >> 40 == windowOf(s) >> 40) return s;
  return Space::Global;
}

// The valid addresses around `address`, or an empty span.
Span findSpan(Warp& w, const Instr& i, Space space, u64 address, Access access) {
  u64 window = 0;
  if (space == Space::Generic) {
    space = spaceOf(address);
    window = windowOf(space);
  }
  auto span = [&](u64 base, u64 size, const void* bytes, u32 stride = 0) {
    return Span{base, size, u64(bytes) - base, stride, space};
  };
  Launch& launch = *w.launch;
  if (space == Space::Shared)
    return span(window + model::sharedReserved - launch.kernel.scratchShared, w.block->shared.size(),
                w.block->shared.data());
  if (space == Space::Param)
    return span(window, access == Access::Read ? launch.params.size() : 0, launch.params.data());
  if (space == Space::Local)
    return span(window, access == Access::Atomic ? 0 : w.frame->localBase + w.frame->function->localBytes,
                w.stack.data(), w.stackStride);
  Span& recent = launch.recent[i.site % 64];
  if (address - recent.base >= recent.size) {
    const Region* r = findRegion(address);
    int device = launch.kernel.module.device;
    if (!r || (r->onDevice() && r->device != device && !peerAccess[device][r->device])) return {};
    recent = {.base = r->base,
              .size = r->size,
              .delta = u64(r->bytes) - r->base,
              .space = r->kind == Memory::Constant ? Space::Const : Space::Global,
              .onHost = !r->onDevice()};
  }
  if (recent.onHost && i.strong) launch.watchesHost = true;
  return recent.space == Space::Const && access != Access::Read ? Span{.space = Space::Const} : recent;
}

// Like findSpan, but faults unless the whole access is inside and aligned.
Span checkedSpan(Warp& w, const Instr& i, u32 lane, Space space, u64 address, u32 bytes, Access access) {
  Span s = findSpan(w, i, space, address, access);
  bool inside = address - s.base < s.size && bytes <= s.size - (address - s.base);
  if (inside && address % bytes == 0) return s;
  std::string where = s.space <= Space::Const
                          ? format("0x%lx, ", address) + describeAddress(address)
                          : format("offset %ld of %lu bytes", i64(address - s.base), s.size);
  fault(w, i, lane, inside ? cudaErrorMisalignedAddress : cudaErrorIllegalAddress,
        format("%s %u-byte %s %s at %s", inside ? "misaligned" : "invalid", bytes, spaceNames[int(s.space)],
               accessNames[int(access)], where.c_str()));
}

// Where each lane of one access lands.
struct Targets {
  alignas(64) u64 at[32];                               // host addresses; inactive lanes repeat an active one
  u32 shared = 0, global = 0, local = 0, constant = 0;  // lanes by space; parameters are constant memory
  void add(Space s, u32 lanes) {
    if (s == Space::Shared)
      shared |= lanes;
    else if (s == Space::Global)
      global |= lanes;
    else if (s == Space::Local)
      local |= lanes;
    else
      constant |= lanes;
  }
  template <class T>
  T& cell(u32 lane, u32 k = 0) const {
    return pointerAt<T>(at[lane])[k];
  }
};

// Wide accesses are served a half or a quarter of a warp at a time; equal words are broadcast.
u32 bankReplays(const Targets& t, u64 base, u32 bytes, bool broadcasts) {
  u32 unit = std::max(bytes, 4u);
  u32 group = 128 / unit;
  u32 shift = std::countr_zero(unit);
  u32 replays = 0;
  for (u32 first = 0; first < 32; first += group) {
    u32 words[32][32];  // those asked of each bank
    u8 depth[32] = {};
    u32 worst = 1;
    u32 groupLanes = (~0u >> (32 - group)) << first;
    LANES_OF(l, t.shared & groupLanes) {
      u32 word = (t.at[l] - base) >> shift;
      u32 bank = word & (group - 1);
      u32* end = words[bank] + depth[bank];
      if (broadcasts && std::find(words[bank], end, word) != end) continue;
      *end = word;
      worst = std::max<u32>(worst, ++depth[bank]);
    }
    replays += worst - 1;
  }
  return replays;
}

// How many aligned units of 2^shift bytes the lanes touch.
u32 distinctUnits(const Targets& t, u32 lanes, u32 shift) {
  u64 units[32];
  u32 found = 0;
  LANES_OF(l, lanes) {
    u64 unit = t.at[l] >> shift;
    if (found && units[found - 1] == unit) continue;  // the usual case, without a search
    if (std::find(units, units + found, unit) == units + found) units[found++] = unit;
  }
  return found;
}

void countAccess(Warp& w, const Instr& i, const Targets& t, u32 bytes, Access access) {
  KernelStats& s = w.launch->stats;
  if (t.local && !i.strong) ++s.localAccesses;
  if (t.constant) s.constantReplays += distinctUnits(t, t.constant, 0) - 1;
  if (t.shared) {
    ++s.sharedAccesses;
    s.bankConflictReplays += bankReplays(t, u64(w.block->shared.data()), bytes, access != Access::Atomic);
    if (access == Access::Atomic) s.sharedAtomics += std::popcount(t.shared);
  }
  if (t.global) {
    ++s.globalAccesses;
    s.globalSectors += distinctUnits(t, t.global, 5);
    if (access == Access::Atomic) s.globalAtomics += std::popcount(t.global);
  }
}

// Checks and counts one access. The fast path handles lanes that all lie in the span of the first one.
[[gnu::always_inline]] inline void resolve(Warp& w, const Instr& i, u32 lanes, Access access, Targets& t) {
  alignas(64) u64 address[32];
  u32 bytes = i.bytes * i.count;
  u32 first = std::countr_zero(lanes);
  if (i.narrowAddress)
    EACH_LANE(l) address[l] = u32(w.row<u32>(i.op[0])[l] + i.imm);
  else
    EACH_LANE(l) address[l] = w.row<u64>(i.op[0])[l] + i.imm;
  u64 lead = address[first];
  if (lanes != ~0u) {
    EACH_LANE(l) address[l] = lead ^ ((address[l] ^ lead) & -u64((lanes & laneBit[l]) != 0));
  }
  Span s = findSpan(w, i, i.space, lead, access);
  u64 bad = 0;
  EACH_LANE(l) {
    u64 offset = address[l] - s.base;
    u64 outside = (offset | (s.size - bytes - offset)) & (1ull << 63);  // either distance is negative
    u64 misaligned = address[l] & (bytes - 1);
    bad |= outside | misaligned;
    t.at[l] = address[l] + s.delta;
  }
  if (!bad) {
    if (s.laneStride) EACH_LANE(l) t.at[l] += l * s.laneStride;
    t.add(s.space, lanes);
  } else {  // several allocations or spaces, or an error
    LANES_OF(l, lanes) {
      s = checkedSpan(w, i, l, i.space, address[l], bytes, access);
      t.at[l] = address[l] + s.delta + l * s.laneStride;
      t.add(s.space, laneBit[l]);
    }
    LANES_OF(l, ~lanes) t.at[l] = t.at[first];
  }
  if (w.launch->counting) countAccess(w, i, t, bytes, access);
}

void checkRace(Warp& w, const Instr& i, const Targets& t, u32 lane, bool write, bool unchanged) {
  static auto& reported = immortal<std::set<std::pair<u32, u32>>>();  // pairs of sites
  RaceDetector::Conflict conflict;
  u32 offset = t.at[lane] - u64(w.block->shared.data()) - w.launch->kernel.scratchShared;
  u32 thread = w.index * 32 + lane;
  if (i32(offset) < 0) return;  // the scratch area of cooperative groups
  if (!w.block->races->access(thread, i.site, offset, i.bytes * i.count, write, unchanged, conflict)) return;
  if (!reported.insert(std::minmax<u32>({i.site, u32(conflict.earlier.site)})).second) return;
  checkFailed(
      format("shared-memory race at offset %u in block (%u,%u,%u) of %s\name  thread %u %s at %s\name  "
             "thread %u %s at %s",
             offset, w.block->id.x, w.block->id.y, w.block->id.z,
             demangle(w.launch->kernel.routine.name).c_str(), u32(conflict.earlier.thread),
             conflict.wasWrite ? "wrote" : "read", describeSite(conflict.earlier.site).c_str(), thread,
             write ? "writes" : "reads", describeSite(i.site).c_str()));
}

// The order in which lanes reach memory, which decides atomics and conflicting stores.
template <class F>
[[gnu::always_inline]] inline void inLaneOrder(Warp& w, u32 lanes, F f) {
  if (!w.launch->shuffled) {
    LANES_OF(l, lanes) f(l);
    return;
  }
  u32 choice = w.launch->random.next();
  for (u32 k = 0; k < 32; ++k) {
    // An odd multiplier, an offset and an xor each permute the numbers modulo 32.
    u32 l = ((k * (choice | 1) + (choice >> 8)) ^ (choice >> 16)) & 31;
    if (lanes >> l & 1) f(l);
  }
}

// Lets the scheduler notice a warp that keeps seeing the same values.
template <class T>
void notePolled(Warp& w, const Targets& t, const T* values, u32 lanes) {
  using Bits = std::conditional_t<sizeof(T) == 8, u64, u32>;
  LANES_OF(l, lanes) {
    w.polled = w.polled * 31 + t.at[l] + u64(std::bit_cast<Bits>(values[l])) * 0x9e3779b97f4a7c15;
  }
}

template <class T>
void load(Warp& w, const Instr& i, u32 lanes) {
  Targets t;
  resolve(w, i, lanes, Access::Read, t);
  if (w.block->races && !i.strong) LANES_OF(l, t.shared) checkRace(w, i, t, l, false, false);
  for (u32 k = 0; k < i.count; ++k) {
    Cell<T> values[32];
    EACH_LANE(l) values[l] = toCell(t.cell<T>(l, k));
    w.write(i.op[k + 1], values, lanes);
    if (i.flow == Flow::Poll) notePolled(w, t, values, lanes);
  }
}

template <class T>
void store(Warp& w, const Instr& i, u32 lanes) {
  Targets t;
  resolve(w, i, lanes, Access::Write, t);
  if (t.shared | t.global) ++w.launch->progress;
  if (w.block->races && !i.strong && t.shared)
    return inLaneOrder(w, lanes, [&](u32 l) {
      bool unchanged = true;
      for (u32 k = 0; k < i.count; ++k) {
        T value = w.row<Cell<T>>(i.op[k + 1])[l];
        unchanged &= std::exchange(t.cell<T>(l, k), value) == value;
      }
      if (t.shared >> l & 1) checkRace(w, i, t, l, true, unchanged);
    });
  if (i.count == 1)
    return inLaneOrder(w, lanes, [&, values = w.row<Cell<T>>(i.op[1])](u32 l) { t.cell<T>(l) = values[l]; });
  inLaneOrder(w, lanes, [&](u32 l) {
    for (u32 k = 0; k < i.count; ++k) t.cell<T>(l, k) = w.row<Cell<T>>(i.op[k + 1])[l];
  });
}

template <class T, class F>
Handler atomic(F /*update*/) {
  return [](Warp& w, const Instr& i, u32 lanes) {
    Targets t;
    resolve(w, i, lanes, Access::Atomic, t);
    Cell<T> old[32] = {};
    const Cell<T>* b = w.row<Cell<T>>(i.op[2]);
    const Cell<T>* c = w.row<Cell<T>>(i.op[3]);
    inLaneOrder(w, lanes, [&](u32 l) {
      T& cell = t.cell<T>(l);
      old[l] = toCell(cell);
      cell = F{}(cell, T(b[l]), T(c[l]));
      w.launch->progress += cell != T(old[l]);
    });
    w.write(i.op[1], old, lanes);
    notePolled(w, t, old, lanes);
  };
}

template <class T>
Handler findAtomic(Decoder& d) {
// `a` is the value in memory; `b` and `c` are the operands.
#define ATOMIC(name, value) \
  if (d.take(name))         \
  return atomic<T>([]([[maybe_unused]] T a, T b, [[maybe_unused]] T c) -> T { return value; })
  ATOMIC("add", a + b);
  if constexpr (std::is_integral_v<T> && sizeof(T) > 1) {
    ATOMIC("min", std::min(a, b));
    ATOMIC("max", std::max(a, b));
  }
  if constexpr (std::is_unsigned_v<T> && sizeof(T) > 1) {
    ATOMIC("and", a & b);
    ATOMIC("or", a | b);
    ATOMIC("xor", a ^ b);
    ATOMIC("exch", b);
    ATOMIC("cas", a == b ? c : a);
    ATOMIC("inc", a >= b ? 0 : a + 1);
    ATOMIC("dec", a == 0 || a > b ? b : a - 1);
  }
  return nullptr;
}

Space takeSpace(Decoder& d) {
  if (d.take("shared::cta")) return Space::Shared;
  return Space(d.pick({"global", "const", "shared", "local", "param"}) + 1);
}

// Memory is sequentially consistent here, so scopes and cache hints change nothing.
void takeScopeAndHints(Decoder& d) {
  d.pick({"cta", "gpu", "gl", "sys"});
  d.pick({"ca", "cg", "cs", "lu", "cv", "wb", "wt"});
  d.take("nc");
  d.pick({"L1::evict_normal", "L1::evict_unchanged", "L1::evict_first", "L1::evict_last", "L1::no_allocate"});
  d.pick({"L2::64B", "L2::128B", "L2::256B"});
}

bool bindTransfer(Decoder& d, bool loads, Type t, const Operand& address,
                  const std::vector<Operand>& values) {
  if (values.size() > 4 || t.bytes * values.size() > 16) return false;
  d.instr.bytes = t.bytes;
  d.instr.count = values.size();
  d.address(0, address);
  for (u32 k = 0; k < values.size(); ++k) {
    if (loads)
      d.destination(k + 1, values[k], t);
    else
      d.source(k + 1, values[k], t);
  }
  return withInteger(
      t, [&]<class T>(T /*type*/) { return d.setHandler(loads ? load<T> : store<std::make_unsigned_t<T>>); });
}

// cp.async completes at once, as a load and a store.
bool decodeAsyncCopy(Decoder& d) {
  if (d.pick({"commit_group", "wait_group", "wait_all"}) >= 0) return d.setHandler(doNothing);
  std::vector<Operand> args = d.args;
  std::vector<Operand> words(d.arg(2).number.bits / 4);
  if (args.size() > 3 && (args[3].kind != Operand::Number || args[3].number.bits != args[2].number.bits))
    return false;
  for (Operand& word : words) word = d.temporary(u32Type);
  takeScopeAndHints(d);
  d.instr.space = takeSpace(d);
  if (d.instr.space == Space::Shared)
    d.instr.space = takeSpace(d);
  else
    takeSpace(d);
  bindTransfer(d, true, u32Type, args[1], words);
  d.then({});
  d.instr.space = Space::Shared;
  return bindTransfer(d, false, u32Type, args[0], words);
}
}  // namespace

u8* resolveGeneric(Warp& w, const Instr& i, u32 lane, u64 address, u32 bytes) {
  Span s = checkedSpan(w, i, lane, Space::Generic, address, bytes, Access::Read);
  return pointerAt<u8>(address + s.delta + lane * s.laneStride);
}

bool decodeAccess(Decoder& d) {
  Text name = d.name;
  if (name == "fence" || name == "membar") {
    d.pick({"sc", "acq_rel", "acquire", "release"});
    takeScopeAndHints(d);
    return d.setHandler(doNothing);
  }
  if (name == "prefetch" || name == "prefetchu") {
    takeSpace(d);
    d.pick({"L1", "L2", "L2::evict_last", "L2::evict_normal"});
    return d.setHandler(doNothing);
  }
  if (name == "nanosleep") {
    d.type();
    return d.setHandler(doNothing);
  }
  if (name == "cp") return d.take("async") && decodeAsyncCopy(d);
  if (name == "cvta") {
    u64 window = windowOf(takeSpace(d));
    d.args.push_back(immediate(d.take("to") ? -window : window));
    return d.take("u64") && d.bind([](u64 a, u64 b) { return a + b; });
  }
  if (name == "isspacep") {
    d.args.push_back(immediate(int(takeSpace(d))));
    return d.bind([](u64 address, u32 space) {
      const Region* r = space == int(Space::Const) ? findRegion(address) : nullptr;
      return r ? r->kind == Memory::Constant : u32(spaceOf(address)) == space;
    });
  }
  bool loads = name == "ld" || name == "ldu";
  if (!loads && name != "st" && name != "atom" && name != "red") return false;
  Type t = d.type();
  d.instr.space = takeSpace(d);
  d.instr.strong = d.pick({"weak", "volatile", "relaxed", "acquire", "release", "acq_rel"}) > 0;
  takeScopeAndHints(d);
  if (loads || name == "st") {
    if (loads && d.instr.strong) d.instr.flow = Flow::Poll;
    const Operand& value = d.arg(loads ? 0 : 1);
    const Operand& address = d.arg(loads ? 1 : 0);
    bool isVector = d.pick({"v2", "v4"}) >= 0;
    return bindTransfer(d, loads, t, address, isVector ? value.items : std::vector{value});
  }
  if (name == "red") d.args.insert(d.args.begin(), Operand{.kind = Operand::Sink});
  d.instr.flow = Flow::Poll;
  d.instr.strong = true;
  d.instr.bytes = t.bytes;
  d.address(0, d.arg(1));
  d.destination(1, d.arg(0), t);
  d.source(2, d.arg(2), t);
  d.source(3, d.args.back(), t);
  return withNumber(t, [&]<class T>(T /*type*/) { return d.setHandler(findAtomic<T>(d)); });
}
