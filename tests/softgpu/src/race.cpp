#include "race.h"
#include "machine.h"

// Joins the vector clocks of `senders` into those of `receivers`.
template <class Clock>
static void join(u32 senders, u32 receivers, u32 now, Clock clock) {
  u32 joined[32] = {};
  LANES_OF(a, senders) { EACH_LANE(b) joined[b] = std::max(joined[b], clock(a)[b]); }
  LANES_OF(a, senders) joined[a] = now;
  LANES_OF(a, receivers) std::copy(joined, joined + 32, clock(a));
}

void RaceDetector::partialBarrier(u32 warps, u32 waitingWarps) {
  join(warps, waitingWarps, ++now, [&](u32 w) { return clocks[w].warp; });
}

// Every collective orders earlier reads (their values have arrived); only __syncwarp orders writes.
void RaceDetector::warpSync(u32 warp, u32 lanes, bool ordersWrites) {
  ++now;
  for (LaneClocks* c : {&clocks[warp].reads, &clocks[warp].writes}) {
    if (lanes == ~0u)
      c->all = now;
    else
      join(lanes, lanes, now, [&](u32 l) { return c->lane[l]; });
    if (!ordersWrites) break;
  }
}

bool RaceDetector::ordered(Record earlier, u32 thread, bool wasWrite) const {
  if (earlier.time < lastBlockBarrier || earlier.thread == thread) return true;
  const WarpClocks& mine = clocks[thread / 32];
  if (earlier.time < mine.warp[earlier.thread / 32]) return true;
  const LaneClocks& c = wasWrite ? mine.writes : mine.reads;
  return earlier.thread / 32u == thread / 32 &&
         earlier.time < std::max(c.all, c.lane[thread % 32][earlier.thread % 32]);
}

bool RaceDetector::access(u32 thread, u32 site, u32 offset, u32 bytes, bool write, bool unchanged,
                          Conflict& conflict) {
  Record current{now, thread, site};
  bool found = false;
  for (Byte *b = &shadow[offset], *end = b + bytes; b != end; ++b) {
    if (!unchanged && !ordered(b->write, thread, true)) {
      conflict = {b->write, true};
      found = true;
    }
    if (write) {
      for (Record read : {b->read, b->otherRead})
        if (!ordered(read, thread, false)) {
          conflict = {read, false};
          found = true;
        }
      b->write = current;
    } else {  // two readers are remembered, from different warps where possible
      bool keepOther = b->otherRead.time >= lastBlockBarrier && b->otherRead.thread / 32u != thread / 32 &&
                       b->read.thread / 32u == thread / 32;
      if (b->read.thread != thread && b->read.time >= lastBlockBarrier && !keepOther) b->otherRead = b->read;
      b->read = current;
    }
  }
  return found;
}
