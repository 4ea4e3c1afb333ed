// Warp collectives and barriers. A collective's `inner` handler hands the lanes' operands to
// Warp::exchange on arrival; its `run` handler computes results once all members have arrived.
// Operands: op[0] result, op[1] predicate result, op[2] value, op[3..4] others, op[5] member mask.
#include "decode.h"

namespace {
template <class T>
void blend(u32* into, u32 lanes, T value) {  // into[l] = value(l) for the given lanes
  EACH_LANE(l) into[l] ^= (into[l] ^ value(l)) & -u32((lanes & laneBit[l]) != 0);
}

void handIn(Warp& w, const Instr& i, u32 lanes) {
  auto& exchange = w.exchange;
  const u32* __restrict members = w.row<u32>(i.op[5]);
  u32 named = 0;
  u32 kind = i.imm;
  EACH_LANE(l) named |= members[l] & laneBit[l];
  if (u32 l = std::countr_zero(lanes & ~named); l < 32)
    fault(w, i, l, cudaErrorIllegalInstruction,
          format("lane %u calls a collective outside its mask 0x%08x", l, members[l]));
  blend(exchange.members, lanes, [&](int l) { return members[l]; });
  blend(exchange.kind, lanes, [&](int /*lane*/) { return kind; });
  if (i.bytes == 0) {
    exchange.predicate = (exchange.predicate & ~lanes) | (w.pred(i.op[2]) & lanes);
  } else if (i.bytes == 4) {
    blend(exchange.low, lanes, [values = w.row<u32>(i.op[2])](int l) { return values[l]; });
  } else {
    LANES_OF(l, lanes) {
      u64 value = w.row<u64>(i.op[2])[l];
      exchange.low[l] = value;
      exchange.high[l] = value >> 32;
    }
  }
  exchange.waiting |= lanes;
}

enum { up, down, butterfly, indexed };
template <int mode>
void shuffle(Warp& w, const Instr& i, u32 lanes) {
  const u32* selectors = w.row<u32>(i.op[3]);
  const u32* bounds = w.row<u32>(i.op[4]);  // a segment mask in bits 8..12, a clamp in bits 0..4
  u32 out[32];
  u32 from[32];
  u32 inRange = 0;
  u32 garbage = w.launch->random.next();
  EACH_LANE(l) {
    i32 by = selectors[l] & 31;
    i32 segment = bounds[l] >> 8 & 31;
    i32 limit = (l & segment) | (bounds[l] & 31 & ~segment);
    i32 other = (l & segment) | (by & ~segment);
    if constexpr (mode == up) other = l - by;
    if constexpr (mode == down) other = l + by;
    if constexpr (mode == butterfly) other = l ^ by;
    bool valid = mode == up ? other >= limit : other <= limit;
    inRange |= laneBit[l] & -u32(valid);
    from[l] = valid ? other : l;
  }
  EACH_LANE(l) out[l] = w.exchange.low[from[l]];
  EACH_LANE(l) {  // a value from outside the mask is undefined
    u32 fromMember = (w.exchange.members[l] & w.live) >> from[l] & 1;
    out[l] ^= garbage & (fromMember - 1);
  }
  w.write(i.op[0], out, lanes);
  w.setPred(i.op[1], inRange, lanes);
}

// Calls f(members, those of them that are here) for each group among `lanes`.
template <class F>
void eachGroup(Warp& w, u32 lanes, F f) {
  for (u32 group; lanes; lanes &= ~group) {
    group = w.exchange.members[std::countr_zero(lanes)] & w.live;
    f(group, group & lanes);
  }
}
void broadcast(Warp& w, u32 op, u32 value, u32 lanes) {
  blend(w.row<u32>(op), lanes, [&](int /*lane*/) { return value; });
}

enum { all, any, uniform, ballot };
template <int mode>
void vote(Warp& w, const Instr& i, u32 lanes) {
  eachGroup(w, lanes, [&](u32 group, u32 here) {
    u32 yes = w.exchange.predicate & group;
    if constexpr (mode == ballot) broadcast(w, i.op[0], yes, here);
    if constexpr (mode == all) w.setPred(i.op[0], -u32(yes == group), here);
    if constexpr (mode == any) w.setPred(i.op[0], -u32(yes != 0), here);
    if constexpr (mode == uniform) w.setPred(i.op[0], -u32(!yes || yes == group), here);
  });
}

// The lanes that handed in the same value as `lane`.
u32 sameValue(const Warp& w, const Instr& i, u32 lane) {
  u32 same = 0;
  u32 wide = -u32(i.bytes == 8);
  u32 low = w.exchange.low[lane];
  u32 high = w.exchange.high[lane];
  EACH_LANE(l) same |= laneBit[l] & -u32(!((w.exchange.low[l] ^ low) | ((w.exchange.high[l] ^ high) & wide)));
  return same;
}
void matchAny(Warp& w, const Instr& i, u32 lanes) {
  LANES_OF(l, lanes) w.row<u32>(i.op[0])[l] = sameValue(w, i, l) & w.exchange.members[l] & w.live;
}
void matchAll(Warp& w, const Instr& i, u32 lanes) {
  eachGroup(w, lanes, [&](u32 group, u32 here) {
    u32 equal = -u32(!(group & ~sameValue(w, i, std::countr_zero(group))));
    broadcast(w, i.op[0], group & equal, here);
    w.setPred(i.op[1], equal, here);
  });
}

template <u32 identity, class F>
Handler reduction(F /*combine*/) {
  return [](Warp& w, const Instr& i, u32 lanes) {
    eachGroup(w, lanes, [&](u32 group, u32 here) {
      u32 total = identity;
      EACH_LANE(l) {
        u32 inGroup = -u32((group & laneBit[l]) != 0);
        total = F{}(total, identity ^ ((identity ^ w.exchange.low[l]) & inGroup));
      }
      broadcast(w, i.op[0], total, here);
    });
  };
}
Handler findReduction(Decoder& d, bool isSigned) {
  if (d.take("add")) return reduction<0>([](u32 a, u32 b) { return a + b; });
  if (d.take("and")) return reduction<~0u>([](u32 a, u32 b) { return a & b; });
  if (d.take("or")) return reduction<0>([](u32 a, u32 b) { return a | b; });
  if (d.take("xor")) return reduction<0>([](u32 a, u32 b) { return a ^ b; });
  if (d.take("min"))
    return isSigned ? reduction<0x7fffffff>([](i32 a, i32 b) { return a < b ? a : b; })
                    : reduction<~0u>([](u32 a, u32 b) { return a < b ? a : b; });
  if (d.take("max"))
    return isSigned ? reduction<0x80000000>([](i32 a, i32 b) { return a > b ? a : b; })
                    : reduction<0>([](u32 a, u32 b) { return a > b ? a : b; });
  return nullptr;
}

bool bindCollective(Decoder& d, Handler run, Type value, Type result = u32Type) {
  if (!d.take("sync") || d.args.empty() || d.args.size() > 5) return false;
  d.instr.flow = Flow::Collective;
  d.instr.inner = handIn;
  d.instr.bytes = value.bytes;
  d.instr.imm = u64(run) + value.bytes;  // lanes only meet at collectives of the same kind
  d.source(5, d.args.back(), u32Type);
  if (d.args.size() == 1) {  // __syncwarp, the only collective that orders writes
    d.instr.strong = true;
    return d.setHandler(run);
  }
  for (size_t k = 1; k + 1 < d.args.size(); ++k) d.source(k + 1, d.args[k], k == 1 ? value : u32Type);
  bool pair = d.args[0].kind == Operand::List;
  d.destination(0, pair ? d.args[0].items[0] : d.args[0], result);
  d.destination(1, pair ? d.args[0].items.back() : Operand{.kind = Operand::Sink}, predType);
  return d.setHandler(run);
}

enum { countVotes, allVoted, anyVoted };
void reduceVotes(Warp& w, const Instr& i, u32 lanes) {
  const Block::Barrier& b = w.block->barriers[w.row<u32>(i.op[1])[std::countr_zero(lanes)]];
  if (i.imm == countVotes)
    broadcast(w, i.op[0], b.votes, lanes);
  else
    w.setPred(i.op[0], -u32(i.imm == allVoted ? b.votes == b.threads : b.votes != 0), lanes);
}

// Operands: op[0] result, op[1] barrier, op[2] thread count, op[3] vote. count is 0 for bar.arrive,
// and strong marks the .aligned forms.
bool bindBarrier(Decoder& d) {
  d.take("cta");
  enum { arrive, sync, red };
  int kind = d.pick({"arrive", "sync", "red"});
  int reduce = kind == red ? d.pick({"popc", "and", "or"}) : -1;
  d.instr.flow = Flow::Barrier;
  d.instr.count = kind != arrive;
  d.instr.strong = d.take("aligned") || d.name == "bar";
  if (reduce >= 0) {
    d.destination(0, d.arg(0), d.type());
    d.source(3, d.args.back(), predType);
    d.args.pop_back();
    d.args.erase(d.args.begin());
    d.instr.imm = reduce;
    d.instr.run = reduceVotes;
  }
  d.source(1, d.arg(0), u32Type);
  d.source(2, d.args.size() > 1 ? d.args[1] : immediate(0), u32Type);
  return kind >= 0;
}
}  // namespace

bool decodeCollective(Decoder& d) {
  Text name = d.name;
  if (name == "bar" && d.take("warp")) return bindCollective(d, doNothing, predType);
  if (name == "bar" || name == "barrier") return bindBarrier(d);
  if (name == "activemask")
    return d.bind([](Warp& w, const Instr& i, u32 lanes) { broadcast(w, i.op[0], lanes, lanes); }, d.type(),
                  {});
  if (name == "shfl") {
    constexpr Handler modes[] = {nullptr, shuffle<up>, shuffle<down>, shuffle<butterfly>, shuffle<indexed>};
    return bindCollective(d, modes[d.pick({"up", "down", "bfly", "idx"}) + 1], d.type());
  }
  if (name == "vote") {
    constexpr Handler modes[] = {nullptr, vote<all>, vote<any>, vote<uniform>, vote<ballot>};
    return bindCollective(d, modes[d.pick({"all", "any", "uni", "ballot"}) + 1], predType, d.type());
  }
  if (name == "match") return bindCollective(d, d.pick({"any", "all"}) == 1 ? matchAll : matchAny, d.type());
  if (name == "redux") return bindCollective(d, findReduction(d, d.type().kind == 's'), u32Type);
  return false;
}
