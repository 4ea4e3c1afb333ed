// Orders basic blocks so that "run the lowest pc first" reconverges a warp as early as possible,
// then packs virtual registers into few rows so that thousands of warps can be resident.
#include <functional>
#include "decode.h"

namespace {
struct BasicBlock {
  u32 begin, end;
  int taken = -1, next = -1;  // successors by branching and by falling through
};

// A topological order in which every loop is contiguous and ends in its only backward branch.
class Ordering {
 public:
  std::vector<int> order;
  explicit Ordering(std::vector<BasicBlock>& b) : blocks(b) {
    std::vector<int> all(blocks.size());
    for (size_t k = 0; k < all.size(); ++k) all[k] = k;
    place(all, -1);
  }

 private:
  std::vector<BasicBlock>& blocks;
  std::set<int> inLoop;

  // Strongly connected components of `nodes` without the edges into `head`, sinks first (Tarjan).
  std::vector<std::vector<int>> components(const std::vector<int>& nodes, int head) {
    constexpr int finished = 1 << 30;
    std::vector<int> number(blocks.size(), finished);
    std::vector<int> stack;
    for (int n : nodes) number[n] = 0;
    std::vector<std::vector<int>> found;
    int visited = 0;
    std::function<int(int)> visit = [&](int n) {
      int low = number[n] = ++visited;
      size_t depth = stack.size();
      stack.push_back(n);
      for (int s : {blocks[n].taken, blocks[n].next})
        if (s >= 0 && s != head) low = std::min(low, number[s] ? number[s] : visit(s));
      if (low < number[n]) return low;
      found.emplace_back(stack.begin() + depth, stack.end());
      for (int member : found.back()) number[member] = finished;
      stack.resize(depth);
      return finished;
    };
    visit(nodes[0]);
    return found;
  }

  // Appends `nodes` to the order, each loop among them recursively. `head` is the enclosing loop's entry.
  void place(const std::vector<int>& nodes, int head) {
    auto found = components(nodes, head);
    std::reverse(found.begin(), found.end());
    for (const std::vector<int>& part : found) {
      int first = part[0];
      if (part.size() == 1 &&
          (first == head || (blocks[first].taken != first && blocks[first].next != first))) {
        order.push_back(first);
        continue;
      }
      size_t start = order.size();
      place(part, first);
      std::vector<int*> backEdges;
      for (int n : part)
        for (int* edge : {&blocks[n].taken, &blocks[n].next})
          if (*edge == first) backEdges.push_back(edge);
      if (backEdges.size() > 1 || inLoop.contains(order.back())) {
        // Add a latch where lanes wait for each other.
        for (int* edge : backEdges) *edge = blocks.size();
        order.push_back(blocks.size());
        blocks.push_back({0, 0, -1, first});
      }
      inLoop.insert(order.begin() + start, order.end());
    }
  }
};

bool endsBlock(const Instr& i) {
  return i.flow == Flow::Branch || i.flow == Flow::Return || i.flow == Flow::Exit;
}

std::vector<BasicBlock> findBlocks(const std::vector<Instr>& code) {
  std::map<u32, int> starts{{0, 0}};  // from first instruction to block number
  for (u32 k = 0; k < code.size(); ++k) {
    if (code[k].flow == Flow::Branch) starts.try_emplace(code[k].target);
    if (endsBlock(code[k])) starts.try_emplace(k + 1);
  }
  int count = 0;
  for (auto& start : starts) start.second = count++;
  std::vector<BasicBlock> blocks;
  for (auto it = starts.begin(); it->first < code.size(); ++it) {
    BasicBlock b{it->first, std::next(it)->first};
    const Instr& last = code[b.end - 1];
    if (last.flow == Flow::Branch) b.taken = starts[last.target];
    if (!endsBlock(last) || last.guard != alwaysTrue) b.next = it->second + 1;
    blocks.push_back(b);
  }
  return blocks;
}

template <class F>
void eachRegister(Instr& i, F f) {  // f(operand, isWritten), inputs first
  if (!(i.guard & 1)) f(i.guard, false);
  for (bool written : {false, true})
    for (int k = 0; k < 6; ++k)
      if (!(i.op[k] & 1) && (i.outputs >> k & 1) == written) f(i.op[k], written);
}

struct Interval {
  u32 first = ~0u;  // stays so for a register that is never used
  u32 last = 0;
  void extendTo(u32 at) {
    first = std::min(first, at);
    last = std::max(last, at);
  }
};

// For each virtual register, the range of instructions outside which it holds nothing of value.
std::vector<Interval> liveIntervals(Function& f, const std::vector<BasicBlock>& blocks,
                                    const std::vector<int>& order, size_t registers) {
  std::vector<Interval> intervals(registers);
  std::vector<std::vector<int>> predecessors(blocks.size());
  std::vector<std::vector<int>> liveInto(registers);   // blocks that read it before they write it
  std::vector<std::vector<int>> definedIn(registers);  // blocks that write it unconditionally
  for (int n : order) {
    for (int successor : {blocks[n].taken, blocks[n].next})
      if (successor >= 0) predecessors[successor].push_back(n);
    for (u32 at = blocks[n].begin; at < blocks[n].end; ++at)
      eachRegister(f.code[at], [&](u32 op, bool written) {
        u32 reg = op / 2;
        intervals[reg].extendTo(at);
        if (!definedIn[reg].empty() && definedIn[reg].back() == n) return;
        if (!written)
          liveInto[reg].push_back(n);
        else if (f.code[at].guard == alwaysTrue)
          definedIn[reg].push_back(n);
      });
  }
  // Walk back from the reads to the definitions. The marks hold a register number, so need no clearing.
  std::vector<u32> seen(blocks.size(), ~0u);
  std::vector<u32> defines(blocks.size(), ~0u);
  for (u32 reg = 0; reg < registers; ++reg) {
    for (int n : definedIn[reg]) defines[n] = reg;
    std::vector<int>& work = liveInto[reg];
    while (!work.empty()) {
      int n = work.back();
      work.pop_back();
      if (std::exchange(seen[n], reg) == reg) continue;
      intervals[reg].extendTo(blocks[n].begin);
      for (int predecessor : predecessors[n]) {
        intervals[reg].extendTo(blocks[predecessor].end);
        if (defines[predecessor] != reg) work.push_back(predecessor);
      }
    }
  }
  return intervals;
}

// Linear scan. Widths never share a row, so lanes never overlap each other.
void allocateRegisters(Function& f, const std::vector<Interval>& intervals, const std::vector<u8>& widths) {
  std::vector<u32> byStart;
  for (u32 reg = 0; reg < intervals.size(); ++reg)
    if (intervals[reg].first != ~0u) byStart.push_back(reg);
  std::stable_sort(byStart.begin(), byStart.end(),
                   [&](u32 a, u32 b) { return intervals[a].first < intervals[b].first; });
  std::multimap<u32, u32> busyUntil[3];  // for each width, from last use to offset
  std::vector<u32> offsets(intervals.size());
  u32 bytes = 0;
  u32 nextPredicate = 0;
  for (u32 reg : byStart) {
    auto& pool = busyUntil[widths[reg] / 4];
    if (!pool.empty() && pool.begin()->first < intervals[reg].first) {
      offsets[reg] = pool.extract(pool.begin()).mapped();
    } else if (widths[reg]) {
      offsets[reg] = bytes;
      bytes += 32 * widths[reg];
    } else {  // 32 predicates share a row
      if (nextPredicate % sizeof(Row) == 0) {
        nextPredicate = bytes;
        bytes += sizeof(Row);
      }
      offsets[reg] = nextPredicate;
      nextPredicate += 4;
    }
    pool.emplace(intervals[reg].last, offsets[reg]);
  }
  for (Instr& i : f.code) eachRegister(i, [&](u32& op, bool /*written*/) { op = offsets[op / 2] * 2; });
  f.registerRows = bytes / sizeof(Row);
}
}  // namespace

void arrange(Function& f, const std::vector<u8>& registerWidths) {
  std::vector<BasicBlock> blocks = findBlocks(f.code);
  std::vector<int> order = Ordering(blocks).order;
  std::vector<Instr> code;
  for (size_t k = 0; k < order.size(); ++k) {
    BasicBlock& b = blocks[order[k]];
    u32 begin = code.size();
    code.insert(code.end(), f.code.begin() + b.begin, f.code.begin() + b.end);
    if (b.taken >= 0) code.back().target = b.taken;
    if (b.next >= 0 && (k + 1 == order.size() || order[k + 1] != b.next))
      code.push_back({.site = code.back().site, .target = u32(b.next), .flow = Flow::Branch, .cost = 0});
    b.begin = begin;
    b.end = code.size();
  }
  for (u32 at = 0; at < code.size(); ++at)
    if (code[at].flow == Flow::Branch) code[at].imm = i64(blocks[code[at].target].begin) - at;
  f.code = std::move(code);
  allocateRegisters(f, liveIntervals(f, blocks, order, registerWidths.size()), registerWidths);
}
