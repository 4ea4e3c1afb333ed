// Runs one warp: divergence, reconvergence, calls, and waiting at collectives and barriers.
#include "machine.h"

namespace {
constexpr u32 maxCallDepth = 1024;
// A diverged warp switches paths after 64 polls that saw nothing new, or 4096 polls of any kind.
constexpr u32 patienceLimit = 4096, repeatedPollWeight = 64, repeatsPerTurn = 4;

// Merges with a path that is at the same place, which is how lanes reconverge.
void addPath(Warp& w, Path p) {
  if (!p.lanes) return;
  for (Path& other : w.paths) {
    if (other.pc == p.pc && other.frame == p.frame && other.state == p.state && other.barrier == p.barrier) {
      other.lanes |= p.lanes;
      other.demotion = std::min(other.demotion, p.demotion);
      return;
    }
  }
  w.paths.push_back(p);
}

// Moves the waiting lanes that `select` returns past their instruction, and gives them its results.
template <class F>
void resume(Warp& w, F select) {
  Path moved[32];
  u32 n = 0;
  Frame* running = w.frame;
  for (Path& p : w.paths) {
    u32 lanes = select(p);
    if (!lanes) continue;
    if (p.pc->run) {
      w.enter(p.frame);
      p.pc->run(w, *p.pc, lanes);
    }
    moved[n++] = {p.pc + 1, p.frame, lanes};
    p.lanes &= ~lanes;
  }
  std::erase_if(w.paths, [](const Path& p) { return !p.lanes; });
  while (n) addPath(w, moved[--n]);
  w.enter(running);
}

// Lanes whose living members have all arrived at the same kind of collective with the same mask.
u32 takeCompleteGroups(Warp& w) {
  auto& exchange = w.exchange;
  u32 complete = 0;
  for (u32 rest = exchange.waiting; rest;) {
    u32 first = std::countr_zero(rest);
    u32 live = w.live;
    u32 group = exchange.members[first] & live;
    u32 kind = exchange.kind[first];
    u32 same = 0;
    EACH_LANE(l) {
      u32 difference = ((exchange.members[l] & live) ^ group) | (exchange.kind[l] ^ kind);
      same |= laneBit[l] & -u32(!difference);
    }
    same &= exchange.waiting;
    if (!(group & ~same)) complete |= group;
    rest &= ~same;
  }
  exchange.waiting &= ~complete;
  return complete;
}

void noteWarpSync(Warp& w, const Instr& i, u32 lanes) {
  for (u32 group; w.block->races && lanes; lanes &= ~group) {
    group = w.exchange.members[std::countr_zero(lanes)] & w.live;
    w.block->races->warpSync(w.index, group, i.strong);
  }
}

void resumeCollectives(Warp& w, u32 complete) {
  if (!complete) return;
  resume(w, [&](const Path& p) {
    noteWarpSync(w, *p.pc, p.lanes & complete);
    return p.lanes & complete;
  });
}

void releaseIfComplete(Block& block, u32 id) {
  Block::Barrier& b = block.barriers[id];
  if (!b.warps) return;
  bool allArrived = !(block.liveWarps & ~b.warps);
  bool enoughArrived = b.expected && std::popcount(b.warps) * 32u >= b.expected;
  if (!allArrived && !enoughArrived) return;
  u32 waiting = 0;  // the warps that did more than bar.arrive
  LANES_OF(n, b.warps) {
    Warp& w = block.warps[n];
    resume(w, [&](const Path& p) -> u32 {
      if (p.state != Path::AtBarrier || p.barrier != id) return 0;
      waiting |= 1u << n;
      return p.lanes;
    });
    if (waiting >> n & 1) w.clock = std::max(w.clock, b.clock);
  }
  if (block.races) {
    if (block.liveWarps & ~waiting)
      block.races->partialBarrier(b.warps, waiting);
    else
      block.races->blockBarrier();
  }
  ++block.warps[0].launch->stats.barriers;
  b = {};
}

// A warp has arrived once all of its living lanes have.
void checkArrival(Warp& w, u32 id) {
  Block::Barrier& b = w.block->barriers[id];
  if (w.live && w.atBarrier[id] == w.live) {
    w.atBarrier[id] = 0;
    b.warps |= 1u << w.index;
    b.clock = std::max(b.clock, w.clock);
  }
  releaseIfComplete(*w.block, id);
}

void arriveAtBarrier(Warp& w, Path p) {
  const Instr& i = *p.pc;
  u32 first = std::countr_zero(p.lanes);
  u32 id = w.row<u32>(i.op[1])[first];
  u32 expected = w.row<u32>(i.op[2])[first];
  if (id > 15 || expected % 32)
    fault(w, i, first, cudaErrorIllegalInstruction, format("bad barrier %u for %u threads", id, expected));
  for (const Path& q : w.paths)
    if (i.strong && q.state == Path::AtBarrier && q.pc != p.pc)
      fault(w, i, first, cudaErrorIllegalInstruction,
            "divergent barrier: other lanes of this warp wait at " + describeSite(q.pc->site));
  Block::Barrier& b = w.block->barriers[id];
  b.expected = expected;
  b.threads += std::popcount(p.lanes);
  b.votes += std::popcount(p.lanes & w.pred(i.op[3]));
  w.atBarrier[id] |= p.lanes;
  bool waits = i.count != 0;
  addPath(
      w, waits ? Path{p.pc, p.frame, p.lanes, 0, Path::AtBarrier, u8(id)} : Path{p.pc + 1, p.frame, p.lanes});
  checkArrival(w, id);
}

void exitLanes(Warp& w, u32 lanes) {
  ++w.launch->progress;
  w.live &= ~lanes;
  if (!w.live) w.block->liveWarps &= ~(1u << w.index);
  // The others may have been waiting for just these lanes.
  resumeCollectives(w, takeCompleteGroups(w));
  for (u32 id = 0; id < 16; ++id) checkArrival(w, id);
}

void growStack(Warp& w, u32 bytes) {
  if (bytes <= w.stackStride) return;
  u32 stride = roundUp(std::max(bytes, w.stackStride * 2), 16);
  std::vector<u8> stack(stride * 32);
  fillGarbage(stack.data(), stack.size());
  for (u32 l = 0; l < 32; ++l)
    std::copy_n(w.stack.begin() + l * w.stackStride, w.stackStride, stack.begin() + l * stride);
  w.stack.swap(stack);
  w.stackStride = stride;
}

// Lanes that make the same call from the same frame share a frame, so that they can reconverge in it.
Frame* frameFor(Warp& w, const Function& f, Frame* caller, const Instr* call) {
  Frame* spare = nullptr;
  for (Frame& frame : w.frames) {
    if (!frame.lanes)
      spare = &frame;
    else if (frame.function == &f && frame.caller == caller && frame.call == call)
      return &frame;
  }
  Frame& frame = spare ? *spare : w.frames.emplace_back();
  frame.function = &f;
  frame.caller = caller;
  frame.call = call;
  frame.depth = caller ? caller->depth + 1 : 0;
  frame.localBase = caller ? roundUp(caller->localBase + caller->function->localBytes, 16) : 0;
  frame.registers.resize(f.registerRows);
  growStack(w, frame.localBase + f.localBytes);
  return &frame;
}

void copySlots(Warp& w, u32 lanes, const Frame& from, const std::vector<Slot>& source, const Frame& to,
               const std::vector<Slot>& target) {
  for (size_t k = 0; k < std::min(source.size(), target.size()); ++k) {
    u32 bytes = std::min(source[k].size, target[k].size);
    LANES_OF(l, lanes) memcpy(w.local(l, to) + target[k].offset, w.local(l, from) + source[k].offset, bytes);
  }
}

void call(Warp& w, const Path& p) {
  const Instr& i = *p.pc;
  const Call& c = p.frame->function->calls[i.target];
  Kernel& kernel = w.launch->kernel;
  for (u32 rest = p.lanes, lanes = 0; rest; rest &= ~lanes) {
    lanes = rest;
    u32 first = std::countr_zero(rest);
    const Routine* callee = c.callee;
    if (!callee) {  // through a pointer: one pass for each distinct target
      const u64* targets = w.row<u64>(i.op[0]);
      LANES_OF(l, rest) if (targets[l] != targets[first]) lanes &= ~laneBit[l];
      for (Unit& unit : kernel.module.units)
        for (auto& [_, r] : unit.routines)
          if (u64(&r) == targets[first] && !r.isKernel) callee = &r;
      if (!callee)
        fault(w, i, first, cudaErrorInvalidPc,
              format("call through the bad function pointer 0x%lx", targets[first]));
    }
    const Function& f = kernel.function(*callee);
    if (p.frame->depth == maxCallDepth || p.frame->localBase + f.localBytes > model::stackBytes)
      fault(w, i, first, cudaErrorIllegalAddress, "call stack overflow");
    Frame* frame = frameFor(w, f, p.frame, &i);
    frame->lanes |= lanes;
    copySlots(w, lanes, *p.frame, c.args, *frame, f.params);
    addPath(w, {f.code.data(), frame, lanes, p.demotion});
  }
}

void leave(Warp& w, const Path& p) {
  Frame& f = *p.frame;
  copySlots(w, p.lanes, f, f.function->results, *f.caller, f.caller->function->calls[f.call->target].results);
  f.lanes &= ~p.lanes;
  addPath(w, {f.call + 1, f.caller, p.lanes, p.demotion});
}

// True when the path seems to be spinning and should let others run.
bool givesWay(Warp& w, const Instr& i, Path& p) {
  bool repeated = std::exchange(w.lastPoll[i.site % 16], w.polled) == w.polled;
  w.polled = 0;
  w.patience = w.paths.empty() ? 0 : w.patience + (repeated ? repeatedPollWeight : 1);
  if (w.patience >= patienceLimit) {
    w.patience = 0;
    p.demotion = ++w.demotions;
    return true;
  }
  return repeated && ++w.repeats >= repeatsPerTurn;
}

// Executes until the path splits, waits, catches up with `stop`, or has used `slice` instructions.
void runPath(Warp& w, Path p, const Instr* stop, i32& slice) {
  const Instr* pc = p.pc;
  i32 used = 0;
  i32 allowed = slice;
  u32 lanes;
  auto account = [&] {  // books the instructions run since the last call
    w.clock += used;
    w.budget -= used;
    slice -= used;
    allowed = slice;
    w.launch->stats.warpInstructions += used;
    w.launch->stats.threadInstructions += u64(used) * std::popcount(p.lanes);
    used = 0;
  };
  w.enter(p.frame);
  for (; pc < stop; ++pc) {
    const Instr& i = *pc;
    used += i.cost;
    lanes = i.guard == alwaysTrue && !i.guardFlip ? p.lanes : p.lanes & (w.pred(i.guard) ^ i.guardFlip);
    if (!lanes) continue;
    if (i.flow == Flow::Next) {
      i.run(w, i, lanes);
      continue;
    }
    if (i.flow == Flow::Branch && lanes == p.lanes) {
      pc += i.imm - 1;
      if (used >= allowed || i.imm <= 0) account();  // keeps %clock moving in loops
      if (slice <= 0) stop = pc;                     // ends the loop
      continue;
    }
    if (i.flow == Flow::Poll) {
      i.run(w, i, lanes);
      if (givesWay(w, i, p) || used >= allowed) stop = pc;
      continue;
    }
    u32 complete = 0;
    if (i.flow == Flow::Collective) {
      ++w.launch->stats.collectives;
      i.inner(w, i, lanes);
      complete = takeCompleteGroups(w);
      if (complete == lanes) {
        noteWarpSync(w, i, lanes);
        i.run(w, i, lanes);
        continue;
      }
    }
    account();
    // The path splits: lanes that the guard excludes go on, and the others follow the instruction.
    addPath(w, {pc + 1, p.frame, p.lanes & ~lanes, p.demotion});
    p.pc = pc;
    p.lanes = lanes;
    switch (i.flow) {
      case Flow::Branch:
        p.pc += i.imm;
        return addPath(w, p);
      case Flow::Call:
        return call(w, p);
      case Flow::Return:
        return leave(w, p);
      case Flow::Exit:
        return exitLanes(w, lanes);
      case Flow::Barrier:
        return arriveAtBarrier(w, p);
      default:
        p.state = Path::AtCollective;
        addPath(w, p);
        return resumeCollectives(w, complete);
    }
  }
  account();
  p.pc = pc;
  addPath(w, p);
}
}  // namespace

void startWarp(Warp& w, const Function& entry, u32 lanes) {
  for (Frame& f : w.frames) f.lanes = 0;
  fillGarbage(w.stack.data(), w.stack.size());
  Frame* frame = frameFor(w, entry, nullptr, nullptr);
  w.live = frame->lanes = lanes;
  w.clock = w.patience = w.demotions = w.exchange.waiting = 0;
  std::fill_n(w.atBarrier, 16, 0);
  std::fill_n(w.lastPoll, 16, 0);
  w.paths = {{entry.code.data(), frame, lanes}};
  w.enter(frame);
}

bool runWarp(Warp& w, i32 slice) {
  // Spinning paths come last; then the deepest call and the lowest pc go first, so that lanes catch up.
  auto rank = [](const Path& p) { return std::tuple(p.demotion, ~p.frame->depth, p.pc); };
  for (bool ran = false;; ran = true) {
    Path* best = nullptr;
    for (Path& p : w.paths)
      if (p.state == Path::Ready && (!best || rank(p) < rank(*best))) best = &p;
    if (!best || slice <= 0) return ran;
    Path chosen = *best;
    *best = w.paths.back();
    w.paths.pop_back();
    const Instr* stop = &chosen.frame->function->code.back() + 1;
    for (const Path& p : w.paths)
      if (p.state == Path::Ready && p.frame == chosen.frame && p.pc > chosen.pc) stop = std::min(stop, p.pc);
    runPath(w, chosen, stop, slice);
    if (w.repeats >= repeatsPerTurn) slice = w.budget = 0;
  }
}
