// Moves, selects, comparisons and predicate logic.
#include <cmath>
#include <functional>
#include "decode.h"

namespace {
template <class Op>
void combine(Warp& w, const Instr& i, u32 lanes) {
  w.setPred(i.op[0], Op{}(w.pred(i.op[1]), w.pred(i.op[2])), lanes);
}
enum { logicAnd, logicOr, logicXor };
bool bindLogic(Decoder& d, int andOrXor) {
  constexpr Handler handlers[] = {combine<std::bit_and<>>, combine<std::bit_or<>>, combine<std::bit_xor<>>};
  return d.bind(handlers[andOrXor], predType, {predType, predType});
}

bool bindSelect(Decoder& d, Type t) {
  for (int k : {1, 2})
    if (d.arg(k).kind == Operand::Number) d.args[k] = immediate(d.args[k].number.as(t));
  return t.bytes == 8 ? d.bind([](u64 a, u64 b, bool c) { return b ^ ((a ^ b) & -u64(c)); })
                      : d.bind([](u32 a, u32 b, bool c) { return b ^ ((a ^ b) & -u32(c)); });
}

template <class T>
bool compare(Decoder& d) {
  if constexpr (std::is_floating_point_v<T>) {
    if (d.take("ne")) return d.bind([](T a, T b) -> bool { return (a < b) | (a > b); });
    if (d.take("equ")) return d.bind([](T a, T b) { return !((a < b) | (a > b)); });
    if (d.take("ltu")) return d.bind([](T a, T b) { return !(a >= b); });
    if (d.take("leu")) return d.bind([](T a, T b) { return !(a > b); });
    if (d.take("gtu")) return d.bind([](T a, T b) { return !(a <= b); });
    if (d.take("geu")) return d.bind([](T a, T b) { return !(a < b); });
    if (d.take("num")) return d.bind([](T a, T b) { return !std::isunordered(a, b); });
    if (d.take("nan")) return d.bind([](T a, T b) { return std::isunordered(a, b); });
  }
  if (d.take("eq")) return d.bind([](T a, T b) { return a == b; });
  if (d.take("ne") || d.take("neu")) return d.bind([](T a, T b) { return a != b; });
  if (d.take("lt") || d.take("lo")) return d.bind([](T a, T b) { return a < b; });
  if (d.take("le") || d.take("ls")) return d.bind([](T a, T b) { return a <= b; });
  if (d.take("gt") || d.take("hi")) return d.bind([](T a, T b) { return a > b; });
  if (d.take("ge") || d.take("hs")) return d.bind([](T a, T b) { return a >= b; });
  return false;
}

// mov between one register and a {list} of equal parts; Instr::bytes is the size of a part.
template <class Whole>
void pack(Warp& w, const Instr& i, u32 lanes) {
  Whole out[32] = {};
  for (u32 k = 0, bits = i.bytes * 8; k < i.count; ++k)
    EACH_LANE(l) out[l] |= Whole(w.row<u32>(i.op[k + 1])[l] & ~0u >> (32 - bits)) << k * bits;
  w.write(i.op[0], out, lanes);
}
template <class Whole>
void unpack(Warp& w, const Instr& i, u32 lanes) {
  for (u32 k = 0, out[32]; k < i.count; ++k) {
    EACH_LANE(l) out[l] = w.row<Whole>(i.op[0])[l] >> k * i.bytes * 8;
    w.write(i.op[k + 1], out, lanes);
  }
}

}  // namespace

bool decodeLogic(Decoder& d) {
  if (!d.take("pred")) return false;
  if (d.name == "mov" || d.name == "not") {  // an xor with false or true
    d.args.push_back(immediate(d.name == "not"));
    return bindLogic(d, logicXor);
  }
  if (d.name == "and") return bindLogic(d, logicAnd);
  if (d.name == "or") return bindLogic(d, logicOr);
  if (d.name == "xor") return bindLogic(d, logicXor);
  d.unsupported();
}

// In full, "setp.lt.and p|q, a, b, c" sets p = (a < b) and c, and q = !(a < b) and c; set yields a number.
bool decodeComparison(Decoder& d) {
  if (d.name != "setp" && d.name != "set") return false;
  Type result = d.name == "set" ? d.type() : predType;
  Type t = d.type();
  int logic = d.pick({"and", "or", "xor"});
  Operand target = d.arg(0);
  Operand other = logic >= 0 ? d.arg(3) : immediate(1);
  bool simple = logic < 0 && result.kind == 'p' && target.kind != Operand::List;
  Operand raw = simple ? target : d.temporary(predType);
  d.args = {raw, d.arg(1), d.arg(2)};
  if (!withNumber(t, [&]<class T>(T /*type*/) { return compare<T>(d); })) d.unsupported();
  applyFloatMode(d, 0, d.take("ftz"));
  if (simple) return true;
  if (logic < 0) logic = logicAnd;
  Operand inverse = raw;
  inverse.negated = true;
  Operand saved = d.temporary(predType);  // a copy of c, which may also be a destination
  d.then({saved, other, immediate(1)});
  bindLogic(d, logicAnd);
  if (target.kind == Operand::List) {
    d.then({target.items[1], inverse, saved});
    bindLogic(d, logic);
    target = Operand(target.items[0]);
  }
  d.then({result.kind == 'p' ? target : raw, raw, saved});
  bindLogic(d, logic);
  if (result.kind == 'p') return true;
  d.then({target, immediate(result.kind == 'f' ? std::bit_cast<u32>(1.0f) : ~0u), immediate(0), raw});
  return result.bytes == 4 && bindSelect(d, u32Type);
}

bool decodeMove(Decoder& d, Type t) {
  if (d.name == "selp") return bindSelect(d, t);
  if (d.name != "mov") return false;
  bool packs = d.arg(1).items.size() > 1;
  bool wide = t.bytes == 8;
  if (packs || d.args[0].items.size() > 1) {
    const std::vector<Operand>& parts = d.args[packs ? 1 : 0].items;
    if (parts.size() > 4) return false;
    d.instr.count = parts.size();
    d.instr.bytes = t.bytes / parts.size();
    if (packs) {
      for (u32 k = 0; k < parts.size(); ++k) d.source(k + 1, parts[k], u32Type);
      d.destination(0, d.args[0], t);
      return d.setHandler(wide ? pack<u64> : pack<u32>);
    }
    for (u32 k = 0; k < parts.size(); ++k) d.destination(k + 1, parts[k], u32Type);
    d.source(0, d.args[1], t);
    return d.setHandler(wide ? unpack<u64> : unpack<u32>);
  }
  if (d.args[1].kind == Operand::Number) d.args[1] = immediate(d.args[1].number.as(t));
  return wide ? d.bind([](u64 a) { return a; }) : d.bind([](u32 a) { return a; });
}
