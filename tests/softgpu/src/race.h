// Shared-memory race detection for one block (--racecheck).
#pragma once
#include "common.h"

class RaceDetector {
 public:
  struct Record {
    // `time` counts the block's synchronisations.
    u64 time : 32, thread : 10, site : 22;
  };
  struct Conflict {
    Record earlier;
    bool wasWrite;
  };

  explicit RaceDetector(u32 bytes, u32 warps) : shadow(bytes), clocks(warps) {}
  void blockBarrier() { lastBlockBarrier = ++now; }
  // A barrier that only some warps take part in. Both are masks; bar.arrive arrives without waiting.
  void partialBarrier(u32 warps, u32 waitingWarps);
  void warpSync(u32 warp, u32 lanes, bool ordersWrites);
  // Records a plain access. `unchanged` marks a store of the value that is already there.
  bool access(u32 thread, u32 site, u32 offset, u32 bytes, bool write, bool unchanged, Conflict& conflict);

 private:
  struct Byte {
    Record write, read, otherRead;
  };
  // Accesses stamped earlier than a clock are ordered before whatever its owner does next.
  struct LaneClocks {
    u32 all, lane[32][32];
  };
  struct WarpClocks {
    LaneClocks writes, reads;
    u32 warp[32];
  };
  bool ordered(Record earlier, u32 thread, bool wasWrite) const;

  std::vector<Byte> shadow;
  std::vector<WarpClocks> clocks;
  u32 now = 1;
  u32 lastBlockBarrier = 1;
};
