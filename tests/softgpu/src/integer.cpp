// Integer and bit instructions.
#include "decode.h"

namespace {
using u128 = unsigned __int128;
template <class T>
using Unsigned = std::make_unsigned_t<T>;
template <class T>
using Wide = std::conditional_t<
    std::is_signed_v<T>,
    std::conditional_t<sizeof(T) == 2, i32, std::conditional_t<sizeof(T) == 4, i64, __int128>>,
    std::conditional_t<sizeof(T) == 2, u32, std::conditional_t<sizeof(T) == 4, u64, u128>>>;
template <class T>
constexpr u32 bitsOf = sizeof(T) * 8;
template <class T>
T highProduct(T a, T b) {  // the upper half of the product
  return Wide<T>(a) * b >> bitsOf<T>;
}
template <class T>
T lowBits(u32 n) {
  return n >= bitsOf<T> ? ~T(0) : (Unsigned<T>(1) << n) - 1;
}
template <class T>
Wide<T> product24(T a, T b) {
  return Wide<T>(T(a << 8) >> 8) * (T(b << 8) >> 8);
}
template <class T>
u32 topBit(T a) {  // the highest bit that differs from the sign, or ~0u
  return std::bit_width(Unsigned<T>(a < 0 ? ~a : a)) - 1;
}
i32 saturate(i64 x) { return std::clamp<i64>(x, INT32_MIN, INT32_MAX); }
u32 byteOf(u32 a, u32 b, u32 k) { return (k & 4 ? b : a) >> (k & 3) * 8 & 0xff; }

u32 findNthSet(u32 mask, u32 base, i32 offset) {
  if (!offset) return mask >> (base & 31) & 1 ? base : ~0u;
  for (i32 left = std::abs(offset); base < 32; base += (offset > 0) ? 1 : -1)
    if (mask >> base & 1 && !--left) return base;
  return ~0u;
}

// After a subtraction the flag means "no borrow"; nvcc's 128-bit division reads it with addc.
enum { carryIn = 1, carryOut = 2, subtracts = 4 };
template <class T>
void withCarry(Warp& w, const Instr& i, u32 lanes) {
  LANES_OF(l, lanes) {
    T a = w.row<T>(i.op[1])[l];
    T b = w.row<T>(i.op[2])[l];
    bool carry = i.imm & carryIn ? w.carry & laneBit[l] : i.imm & subtracts;
    u128 result = u128(a) + (i.imm & subtracts ? ~b : b) + carry;
    w.row<T>(i.op[0])[l] = result;
    if (i.imm & carryOut) w.carry = result >> bitsOf<T> ? w.carry | laneBit[l] : w.carry & ~laneBit[l];
  }
}

template <class T>
bool carryChain(Decoder& d, bool setsCarry) {
  using U = Unsigned<T>;
  if (d.name.starts_with("mad")) {
    Operand product = d.temporary(typeOf<T>);
    Operand result = d.arg(0);
    Operand addend = d.arg(3);
    d.args = {product, d.args[1], d.args[2]};
    if (d.pick({"lo", "hi"}) == 1)
      d.bind([](T a, T b) { return highProduct(a, b); });
    else
      d.bind([](T a, T b) -> T { return a * b; });
    d.then({result, product, addend});
  }
  d.instr.imm = (d.name.ends_with('c') ? carryIn : 0) | (setsCarry ? carryOut : 0) |
                (d.name.starts_with("sub") ? subtracts : 0);
  return d.bind(withCarry<U>, typeOf<U>, {typeOf<U>, typeOf<U>});
}

template <class T>
// Modifiers are passed as extra constant operands where that saves a handler for each variant.
bool only32Bit(Decoder& d) {
  Text name = d.name;
  if (name == "mul24" || name == "mad24") {
    if (name == "mul24") d.args.push_back(immediate(0));
    return d.pick({"lo", "hi"}) == 1 ? d.bind([](T a, T b, T c) -> T { return (product24(a, b) >> 16) + c; })
                                     : d.bind([](T a, T b, T c) -> T { return product24(a, b) + c; });
  }
  if (name == "szext") {
    d.args.push_back(immediate(d.pick({"clamp", "wrap"}) == 1 ? 31 : ~0u));
    return d.bind([](T a, u32 b, u32 wrap) -> T {
      b &= wrap;
      return b >= 32 ? a : b ? T(a << (32 - b)) >> (32 - b) : 0;
    });
  }
  if (name == "dp4a") {
    d.args.push_back(immediate(d.type().kind == 's'));
    return d.bind([](T a, u32 b, u32 c, u32 signedB) {
      for (int k = 0; k < 32; k += 8) c += (T(a << k) >> 24) * (signedB ? i32(b << k) >> 24 : b << k >> 24);
      return c;
    });
  }
  if (name == "dp2a") {
    d.args.push_back(immediate(d.type().kind == 's'));
    d.args.push_back(immediate(d.pick({"lo", "hi"}) * 16));
    return d.bind([](T a, u32 b, u32 c, u32 signedB, u32 half) {
      auto byte = [&](u32 k) { return signedB ? i32(i8(b >> k)) : i32(u8(b >> k)); };
      return c + (T(a << 16) >> 16) * byte(half) + (a >> 16) * byte(half + 8);
    });
  }
  // The only video instruction behind the __v* intrinsics.
  if (name == "vabsdiff4" && d.take("u32") && d.take("u32")) {
    d.args.push_back(immediate(d.take("add")));
    return d.bind([](u32 a, u32 b, u32 c, u32 sums) {
      auto part = [&](u32 k) { return u32(std::abs(u8(a >> k) - u8(b >> k))) << (sums ? 0 : k); };
      return part(0) + part(8) + part(16) + part(24) + (sums ? c : 0);
    });
  }
  if (name == "fns")
    return d.bind([](u32 mask, u32 base, i32 offset) { return findNthSet(mask, base, offset); });
  if (name == "bmsk")
    return d.pick({"clamp", "wrap"}) == 1
               ? d.bind([](u32 a, u32 b) { return lowBits<u32>(b & 31) << (a & 31); })
               : d.bind([](u32 a, u32 b) { return a > 31 ? 0 : lowBits<u32>(b) << a; });
  if (name == "shf") {
    d.args.push_back(immediate(d.pick({"clamp", "wrap"}) == 1 ? 31 : ~0u));
    if (d.pick({"l", "r"}) == 0)
      return d.bind([](u32 low, u32 high, u32 by, u32 wrap) -> u32 {
        return (u64(high) << 32 | low) << std::min(by & wrap, 32u) >> 32;
      });
    return d.bind([](u32 low, u32 high, u32 by, u32 wrap) -> u32 {
      return (u64(high) << 32 | low) >> std::min(by & wrap, 32u);
    });
  }
  if (name == "prmt")
    return d.bind([](u32 a, u32 b, u32 c) {
      auto byte = [&](u32 k) {
        u32 selector = c >> (4 * k);
        u32 value = byteOf(a, b, selector);
        bool spreadsSign = selector & 8;
        return (spreadsSign ? (value >> 7) * 0xff : value) << (8 * k);
      };
      return byte(0) | byte(1) | byte(2) | byte(3);
    });
  if (name == "lop3")
    return d.bind([](u32 a, u32 b, u32 c, u32 table) {
      u32 r = 0;
      for (int k = 0; k < 8; ++k)
        r |= -(table >> k & 1) & (k & 4 ? a : ~a) & (k & 2 ? b : ~b) & (k & 1 ? c : ~c);
      return r;
    });
  return false;
}

template <class T>
bool arithmetic(Decoder& d) {
  using U = Unsigned<T>;
  constexpr u32 bits = bitsOf<T>;
  Text name = d.name;
  if constexpr (bits >= 32) {
    if (bool cc = d.take("cc"); cc || name == "addc" || name == "subc" || name == "madc")
      return carryChain<T>(d, cc);
    if (name == "popc") return d.bind([](U a) -> u32 { return std::popcount(a); });
    if (name == "clz") return d.bind([](U a) -> u32 { return std::countl_zero(a); });
    if (name == "bfind") {
      if (!d.take("shiftamt")) return d.bind([](T a) { return topBit(a); });
      return d.bind([](T a) {
        u32 top = topBit(a);
        return top == ~0u ? top : bits - 1 - top;
      });
    }
    if (name == "brev")
      return d.bind([](U a) {
        auto swap = [&](u32 by) {
          U low = ~U(0) / ((U(1) << by) + 1);  // the lower `by` bits of each pair of fields
          a = (a >> by & low) | (a & low) << by;
        };
        swap(1);
        swap(2);
        swap(4);
        swap(8);
        swap(16);
        return bits == 64 ? std::rotl(a, 32) : a;
      });
    if (name == "bfe")
      return d.bind([](T a, u32 at, u32 length) -> T {
        at &= 0xff;
        length &= 0xff;
        T signFill = std::is_signed_v<T> ? a >> (bits - 1) : 0;
        T shifted = at < bits ? a >> at : signFill;
        if (!length) return 0;
        return length >= bits ? shifted : T(shifted << (bits - length)) >> (bits - length);
      });
    if (name == "bfi")
      return d.bind([](U a, U b, u32 at, u32 length) -> U {
        at &= 0xff;
        return at >= bits ? b : b ^ ((b ^ a << at) & lowBits<U>(length & 0xff) << at);
      });
  }
  if constexpr (std::is_same_v<T, i32>) {
    if (name == "add" && d.take("sat")) return d.bind([](T a, T b) { return saturate(i64(a) + b); });
    if (name == "sub" && d.take("sat")) return d.bind([](T a, T b) { return saturate(i64(a) - b); });
  }
  if (name == "add") return d.bind([](U a, U b) -> U { return a + b; });
  if (name == "sub") return d.bind([](U a, U b) -> U { return a - b; });
  if (name == "mul" || name == "mad") {
    int half = d.pick({"lo", "hi", "wide"});
    if (name == "mul") d.args.push_back(immediate(0));
    if (half == 0) return d.bind([](U a, U b, U c) -> U { return a * b + c; });
    if (half == 1) return d.bind([](T a, T b, T c) -> T { return highProduct(a, b) + c; });
    if constexpr (bits < 64)
      return half == 2 && d.bind([](T a, T b, Wide<T> c) { return Wide<T>(a) * b + c; });
  }
  constexpr bool isSigned = std::is_signed_v<T>;
  // The two divisions that would trap on the host, by 0 and by -1, are answered without dividing.
  if (name == "div")
    return d.bind([](T a, T b) -> T { return !b ? -1 : isSigned && b == T(-1) ? -a : a / b; });
  if (name == "rem")
    return d.bind([](T a, T b) -> T { return !b ? -1 : isSigned && b == T(-1) ? 0 : a % b; });
  if (name == "sad") return d.bind([](T a, T b, T c) -> T { return c + (a < b ? b - a : a - b); });
  if (name == "abs") return d.bind([](T a) -> T { return a < 0 ? -a : a; });
  if (name == "neg") return d.bind([](T a) -> T { return -a; });
  if (name == "min") return d.bind([](T a, T b) { return a < b ? a : b; });
  if (name == "max") return d.bind([](T a, T b) { return a < b ? b : a; });
  if (name == "and") return d.bind([](U a, U b) -> U { return a & b; });
  if (name == "or") return d.bind([](U a, U b) -> U { return a | b; });
  if (name == "xor") return d.bind([](U a, U b) -> U { return a ^ b; });
  if (name == "not") return d.bind([](U a) -> U { return ~a; });
  if (name == "cnot") return d.bind([](U a) -> U { return !a; });
  // PTX clamps a shift count to the width, where C++ leaves the result undefined.
  if (name == "shl") return d.bind([](U a, u32 b) -> U { return a << U(b % bits) & -U(b < bits); });
  if (name == "shr")
    return d.bind([](T a, u32 b) -> T { return a >> T(b < bits ? b : bits - 1) & -T(isSigned || b < bits); });
  if constexpr (bits == 32) return only32Bit<T>(d);
  return false;
}
}  // namespace

bool decodeInteger(Decoder& d, Type t) {
  return withInteger(t, [&]<class T>(T /*type*/) {
    if constexpr (sizeof(T) > 1) return arithmetic<T>(d);
    return false;
  });
}
