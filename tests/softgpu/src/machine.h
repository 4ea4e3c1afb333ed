// Decoded code and the state of a running grid.
#pragma once
#include <driver_types.h>
#include <array>
#include "ptx.h"
#include "race.h"
#include "stats.h"

// Loops over all 32 lanes. Their bodies avoid branches, so that the compiler vectorises them: hence the
// recurring `x & -u32(condition)`, which is x when the condition holds and 0 otherwise.
// NOLINTBEGIN(bugprone-macro-parentheses): `l` names the variable being declared
#define EACH_LANE(l) _Pragma("GCC unroll 4") for (int l = 0; l < 32; ++l)
// Loops over the set bits of `mask`, lowest first.
#define LANES_OF(l, mask) \
  for (u32 rest_ = (mask), l; rest_ && (l = std::countr_zero(rest_), true); rest_ &= rest_ - 1)
// NOLINTEND(bugprone-macro-parentheses)

// 1 << lane as a table, which vectorises where a variable shift does not.
constexpr auto laneBit = [] {
  std::array<u32, 32> bits{};
  for (int l = 0; l < 32; ++l) bits[l] = 1u << l;
  return bits;
}();

// Generic addresses of the non-global spaces; no host pointer has these upper bits.
constexpr u64 windowOf(Space space) { return space >= Space::Shared ? u64(0xf0 + int(space)) << 40 : 0; }

struct Warp;
struct Instr;
// Must write only `lanes`: in the other lanes the same row may hold a different register.
using Handler = void (*)(Warp&, const Instr&, u32 lanes);
inline void doNothing(Warp& /*warp*/, const Instr& /*instr*/, u32 /*lanes*/) {}

// An operand is twice a byte offset into the frame's registers or, plus one, into the function's
// constants. A register is a row of 32 cells of 4 or 8 bytes; a predicate is one 32-bit lane mask.
constexpr u32 alwaysTrue = 1;
struct alignas(64) Row {
  u8 bytes[128];
};

// What the scheduler does with an instruction. Poll is Next for accesses that a spin loop could wait on.
enum class Flow : u8 { Next, Poll, Branch, Call, Return, Exit, Collective, Barrier };

struct Instr {
  Handler run = nullptr;
  Handler inner = nullptr;  // a collective's arrival, or the operation that a float mode wraps
  i64 imm = 0;              // an address offset, a branch distance or a constant of the handler's own
  u32 op[6] = {alwaysTrue, alwaysTrue, alwaysTrue, alwaysTrue, alwaysTrue, alwaysTrue};
  u32 guard = alwaysTrue;  // the predicate of @p
  u32 guardFlip = 0;       // all ones for @!p
  u32 site = 0;            // index into `sites`
  u32 target = 0;          // index into Function::calls, or a branch's destination while decoding
  Flow flow = Flow::Next;
  u8 cost = 1;     // 0 for steps the decoder adds
  u8 outputs = 0;  // bit k: op[k] is written
  u8 bytes = 0;    // of one element
  u8 count = 1;    // of elements in a vector
  Space space = Space::Generic;
  bool narrowAddress = false;  // the address is a 32-bit register
  bool strong = false;         // atomic, volatile, relaxed, acquire or release
};

// Where an instruction came from, for diagnostics.
struct Site {
  const Routine* routine;
  Text opcode;
  u32 line;
  std::pair<u32, u32> source, inlinedInto;  // {file number, line}
};
extern std::vector<Site>& sites;
std::string describeSite(u32 site);

// A range of a frame's local memory or of a kernel's parameters.
struct Slot {
  u32 offset, size;
};

struct Call {
  Text name;
  const Routine* callee = nullptr;  // null for builtins and calls through a pointer
  std::vector<Slot> args{};
  std::vector<Slot> results{};
};

// A decoded routine.
struct Function {
  std::vector<Instr> code;
  std::vector<Row> constants;
  std::vector<Call> calls;
  std::vector<Slot> params, results;
  u32 registerRows = 0, localBytes = 0;
};

// A kernel with its shared-memory layout and the functions decoded against that layout.
struct Kernel {
  Module& module;
  const Routine& routine;
  std::vector<Slot> params;
  std::map<const Variable*, u32> sharedOffsets;
  std::map<const Routine*, Function> functions;
  u32 paramBytes = 0;
  u32 staticShared = 0;
  u32 maxDynamicShared = 0;
  u32 registers = 32;     // per thread; assumed, unless the program holds machine code that tells
  u32 scratchShared = 0;  // the reserved shared memory, when cooperative groups use it

  Kernel(Module& owner, const Routine& entry);
  const Function& function(const Routine& source);  // decodes on first use
  u32 blocksPerSm(u64 threads, u64 dynamicShared) const;

 private:
  void layOutSharedMemory();
};

// A run of addresses that maps to host bytes at address + delta (+ lane * laneStride).
struct Span {
  u64 base = 0, size = 0, delta = 0;
  u32 laneStride = 0;
  Space space = Space::Global;
  bool onHost = false;
};

struct Launch {
  Kernel& kernel;
  dim3 grid, block;
  u32 sharedBytes;
  std::vector<u8> params;
  KernelStats& stats;
  u64 gridWorkspace = 0;  // address of the grid barrier of a cooperative launch
  bool shuffled = options().seed != 0;
  bool counting = !options().stats.empty();
  Random random{};
  u64 progress = 0;          // grows with every store and exit
  bool watchesHost = false;  // polls host memory, so spinning is no proof of a deadlock
  Span recent[64] = {};      // the allocation that a site touched last, by site modulo 64
};

// One activation of a function, shared by the lanes that are in it.
struct Frame {
  const Function* function;
  Frame* caller;
  const Instr* call;
  u32 depth, localBase, lanes;
  std::vector<Row> registers;
};

// Lanes of a warp that are at the same instruction.
struct Path {
  const Instr* pc;
  Frame* frame;
  u32 lanes;
  u32 demotion = 0;  // paths that spin give way to the others
  enum : u8 { Ready, AtCollective, AtBarrier } state = Ready;
  u8 barrier = 0;
};

struct Block;
struct Warp {
  u8* bases[2];  // the running frame's registers and constants, by an operand's low bit
  Launch* launch;
  Block* block;
  Frame* frame;  // the running one
  u32 index;     // within the block
  u32 live;      // lanes that have not exited
  u32 carry;     // each lane's carry flag
  i32 budget;    // instructions left in this turn
  u64 clock;     // length of the longest chain of instructions that leads here
  std::vector<Path> paths;
  std::deque<Frame> frames;
  std::vector<u8> stack;  // local memory, stackStride bytes for each lane
  u32 stackStride;
  u32 atBarrier[16];  // lanes that have arrived, by barrier

  // Spin detection; see givesWay in warp.cpp.
  u32 patience;      // weighted polls since the warp last switched paths
  u32 repeats;       // polls in this turn that saw nothing new
  u32 demotions;     // the latest Path::demotion handed out
  u64 lastPoll[16];  // the previous `polled`, by site modulo 16
  u64 polled;        // hash of the addresses and values of the current poll

  struct {                        // what lanes hand in when they reach a collective
    alignas(32) u32 members[32];  // the member mask
    alignas(32) u32 kind[32];
    alignas(32) u32 low[32];  // the halves of the value
    alignas(32) u32 high[32];
    u32 predicate;
    u32 waiting;  // lanes whose group is not complete yet
  } exchange;

  template <class T>
  T* row(u32 op) const {
    return reinterpret_cast<T*>(bases[op & 1] + (op >> 1));
  }
  u32& pred(u32 op) const { return *row<u32>(op); }
  void setPred(u32 op, u32 value, u32 lanes) const { pred(op) = (pred(op) & ~lanes) | (value & lanes); }
  u8* local(u32 lane, const Frame& f) { return stack.data() + lane * stackStride + f.localBase; }
  void enter(Frame* f) {
    frame = f;
    bases[0] = reinterpret_cast<u8*>(f->registers.data());
    bases[1] = reinterpret_cast<u8*>(const_cast<Row*>(f->function->constants.data()));
  }
  // Copies `values` into the given lanes of a register.
  template <class T>
  [[gnu::always_inline]] void write(u32 op, const T* __restrict values, u32 lanes) const {
    using Bits = std::conditional_t<sizeof(T) == 8, u64, u32>;
    Bits* __restrict out = row<Bits>(op);
    if (lanes == ~0u) {
      EACH_LANE(l) out[l] = std::bit_cast<Bits>(values[l]);
    } else {
      EACH_LANE(l) out[l] ^= (out[l] ^ std::bit_cast<Bits>(values[l])) & -Bits((lanes & laneBit[l]) != 0);
    }
  }
};

struct Block {
  struct Barrier {
    u32 warps;     // mask of those that have arrived
    u32 expected;  // thread count; 0 for the whole block
    u32 threads;   // how many have arrived
    u32 votes;     // how many of them with a true predicate
    u64 clock;
  } barriers[16];
  uint3 id;
  u32 liveWarps;  // a mask
  u32 slot;       // among the resident blocks; decides %smid
  std::vector<Warp> warps;
  std::vector<u8> shared;
  std::unique_ptr<RaceDetector> races;
};

// Thrown to end a launch.
struct Fault {
  cudaError_t error;
  std::string message;
};
[[noreturn]] void fault(const Warp& w, const Instr& i, u32 lane, cudaError_t error, const std::string& what);
uint3 threadId(const Warp& w, u32 lane);

// Runs the launch to its end and returns its fault, if any.
cudaError_t runGrid(Launch& launch);
void startWarp(Warp& w, const Function& entry, u32 lanes);
bool runWarp(Warp& w, i32 slice);  // false when no path is ready

enum class Access { Read, Write, Atomic };
u8* resolveGeneric(Warp& w, const Instr& i, u32 lane, u64 address, u32 bytes);  // one checked read
Handler findBuiltin(Text name);
