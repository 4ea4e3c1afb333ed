// Floating-point arithmetic and all conversions. The .approx forms are computed exactly.
#include <xmmintrin.h>
#include <cmath>
#include <limits>
#include "decode.h"

namespace {
int takeRounding(Decoder& d) { return d.pick({"rn", "rm", "rp", "rz"}); }  // in MXCSR order

template <class T>
T minimum(T a, T b) {  // ignores a NaN, and puts -0 below +0
  return std::isnan(a) || b < a || (a == b && std::signbit(b)) ? b : a;
}

// Redirects the result to a temporary, decodes the operation, then clamps to [0, 1].
template <class T, class F>
bool saturating(Decoder& d, F decode) {
  if (!d.take("sat")) return decode();
  Operand result = d.arg(0);
  Operand raw = d.temporary(typeOf<T>);
  d.args[0] = raw;
  if (!decode()) return false;
  d.then({result, raw});
  return d.bind([](T a) -> T { return a > 1 ? 1 : a > 0 ? a : 0; });
}

template <class T>
bool floatingArithmetic(Decoder& d) {
  Text name = d.name;
  if (name == "add") return d.bind([](T a, T b) { return a + b; });
  if (name == "sub") return d.bind([](T a, T b) { return a - b; });
  if (name == "mul") return d.bind([](T a, T b) { return a * b; });
  if (name == "fma" || name == "mad") return d.bind([](T a, T b, T c) { return std::fma(a, b, c); });
  if (name == "abs") return d.bind([](T a) { return std::abs(a); });
  if (name == "neg") return d.bind([](T a) { return -a; });
  if (name == "min") return d.bind([](T a, T b) { return minimum(a, b); });
  if (name == "max") return d.bind([](T a, T b) { return -minimum(-a, -b); });
  if (name == "copysign") return d.bind([](T a, T b) { return std::copysign(b, a); });
  if (name == "testp") {
    constexpr u32 nan = 1 << FP_NAN;
    constexpr u32 infinite = 1 << FP_INFINITE;
    constexpr u32 subnormal = 1 << FP_SUBNORMAL;
    constexpr u32 normal = 1 << FP_NORMAL | 1 << FP_ZERO;
    constexpr u32 classes[] = {normal | subnormal, infinite, ~nan, nan, normal, subnormal};
    int which = d.pick({"finite", "infinite", "number", "notanumber", "normal", "subnormal"});
    if (which < 0) return false;
    d.args.push_back(immediate(classes[which]));
    return d.bind([](T a, u32 set) -> bool { return set >> std::fpclassify(a) & 1; });
  }
  d.pick({"approx", "full"});
  if (name == "div") return d.bind([](T a, T b) { return a / b; });
  if (name == "rcp") return d.bind([](T a) { return 1 / a; });
  if (name == "sqrt") return d.bind([](T a) { return std::sqrt(a); });
  if (name == "rsqrt") return d.bind([](T a) -> T { return 1 / std::sqrt(double(a)); });
  if (name == "sin") return d.bind([](T a) { return std::sin(a); });
  if (name == "cos") return d.bind([](T a) { return std::cos(a); });
  if (name == "lg2") return d.bind([](T a) { return std::log2(a); });
  if (name == "ex2") return d.bind([](T a) { return std::exp2(a); });
  if (name == "tanh") return d.bind([](T a) { return std::tanh(a); });
  return false;
}

template <class D, class S>
D clampTo(S a) {
  using Limits = std::numeric_limits<D>;
  if constexpr (std::is_integral_v<S>) {
    return std::clamp<__int128>(a, Limits::min(), Limits::max());
  } else {
    // A NaN becomes the top bit where either type has 64 bits, and otherwise zero.
    if (std::isnan(a)) return D(sizeof(D) == 8 || sizeof(S) == 8 ? 1ull << (sizeof(D) * 8 - 1) : 0);
    if (a <= S(Limits::min())) return Limits::min();
    return a >= S(Limits::max()) ? Limits::max() : D(a);
  }
}

// Runs i.inner with the MXCSR bits of i.imm set.
void withFloatMode(Warp& w, const Instr& i, u32 lanes) {
  u32 saved = _mm_getcsr();
  _mm_setcsr(saved | i.imm);
  i.inner(w, i, lanes);
  _mm_setcsr(saved);
}
}  // namespace

void applyFloatMode(Decoder& d, int rounding, bool flushToZero) {
  if (rounding <= 0 && !flushToZero) return;
  constexpr int roundingShift = 13;
  constexpr int flushInputsAndResults = 0x8040;
  d.instr.imm = std::max(rounding, 0) << roundingShift | (flushToZero ? flushInputsAndResults : 0);
  d.instr.inner = d.instr.run;
  d.instr.run = withFloatMode;
}

bool decodeFloat(Decoder& d, Type t) {
  auto decode = [&]<class T>(T /*type*/) {
    return saturating<T>(d, [&] {
      if (!floatingArithmetic<T>(d)) return false;
      applyFloatMode(d, takeRounding(d), d.take("ftz"));
      return true;
    });
  };
  return t.bytes == 4 ? decode(float{}) : t.bytes == 8 && decode(double{});
}

bool decodeConversion(Decoder& d) {
  if (d.name != "cvt") return false;
  Type to = d.type();
  Type from = d.type();
  bool flush = d.take("ftz");
  // Converts into a temporary of type `result`, which then becomes the source.
  auto firstStep = [&](Type result, auto bindStep) {
    Operand target = d.arg(0);
    Operand middle = d.temporary(result);
    d.args[0] = middle;
    bindStep();
    d.then({target, middle});
    from = result;
  };
  if (from.kind == 'f' && from.bytes == 2)
    firstStep(typeOf<float>, [&] { d.bind([](u16 a) -> float { return std::bit_cast<_Float16>(a); }); });
  if (int rounding = d.pick({"rni", "rmi", "rpi", "rzi"}); rounding >= 0)
    firstStep(from, [&] {
      if (from.bytes == 4)
        d.bind([](float a) { return std::nearbyint(a); });
      else
        d.bind([](double a) { return std::nearbyint(a); });
      applyFloatMode(d, rounding, flush);
    });
  return withNumber(from, [&]<class S>(S /*type*/) {
    auto rounded = [&](auto convert) {
      d.bind(convert);
      applyFloatMode(d, takeRounding(d), flush);
      return true;
    };
    if (to.kind == 'f' && to.bytes == 2) return rounded([](S a) { return std::bit_cast<u16>(_Float16(a)); });
    return withNumber(to, [&]<class D>(D /*type*/) {
      if constexpr (std::is_floating_point_v<D>) {
        return saturating<D>(d, [&] { return rounded([](S a) { return D(a); }); });
      } else {
        [[maybe_unused]] bool saturates = d.take("sat");
        if constexpr (std::is_integral_v<S>) {
          if (!saturates) return d.bind([](S a) { return D(a); });
        }
        return d.bind([](S a) { return clampTo<D>(a); });
      }
    });
  });
}
