// Turns the statements of a routine into Instrs. Each instruction family has its own decode function.
#pragma once
#include <tuple>
#include "machine.h"

// An operand as written, before it is bound to a register row or a constant.
struct Operand {
  enum { Register, Number, Symbol, List, Sink } kind = Number;
  u32 reg = 0;
  Literal number{};  // for the other kinds, an offset
  bool negated = false;
  Text name{};
  std::vector<Operand> items{};  // {a, b}, (a, b) or a|b
};
inline Operand immediate(u64 bits) { return {.number = {bits}}; }

// How one lane of a register holds a T: narrow integers are extended to 32 bits, by their own signedness.
template <class T>
using Cell = std::conditional_t<(sizeof(T) < 4), u32, T>;
template <class T>
[[gnu::always_inline]] inline Cell<T> toCell(T value) {
  return value;  // NOLINT(bugprone-signed-char-misuse): .s8 extends its sign
}

template <class T>
constexpr Type typeOf = [] {
  if (std::is_same_v<T, bool>) return predType;
  if (std::is_floating_point_v<T>) return Type{'f', sizeof(T)};
  return Type{std::is_signed_v<T> ? 's' : 'u', sizeof(T)};
}();

// Reads an operand lane by lane.
template <class T>
struct Source {
  const Cell<T>* cells;
  Source(const Warp& w, u32 op) : cells(w.row<Cell<T>>(op)) {}
  T operator[](int l) const { return T(cells[l]); }
};
template <>
struct Source<bool> {
  u32 bits;
  Source(const Warp& w, u32 op) : bits(w.pred(op)) {}
  bool operator[](int l) const { return bits & laneBit[l]; }
};

// The handler that applies the scalar function F to all 32 lanes: op[0] = F(op[1], op[2], ...).
template <class F, class D, class... S>
struct Lanewise {
  template <size_t... K>
  [[gnu::always_inline]] static void apply(Warp& w, const Instr& i, u32 lanes,
                                           std::index_sequence<K...> /*sources*/) {
    std::tuple<Source<S>...> in{Source<S>(w, i.op[K + 1])...};
    if constexpr (std::is_same_v<D, bool>) {
      u32 bits = 0;
      EACH_LANE(l) bits |= laneBit[l] & -u32(F{}(std::get<K>(in)[l]...));
      w.setPred(i.op[0], bits, lanes);
    } else {
      Cell<D> out[32];
      EACH_LANE(l) out[l] = toCell<D>(F{}(std::get<K>(in)[l]...));
      w.write(i.op[0], out, lanes);
    }
  }
  static void run(Warp& w, const Instr& i, u32 lanes) { apply(w, i, lanes, std::index_sequence_for<S...>{}); }
};

class Decoder {
 public:
  Decoder(Kernel& kernel, const Routine& routine, Function& out);  // decodes the whole routine

  // The statement being decoded. A modifier that nobody takes makes it unsupported.
  Text name;
  std::vector<Operand> args;
  Instr instr;
  bool take(Text modifier);                       // removes it, if it is present
  int pick(std::initializer_list<Text> choices);  // takes the one present and returns its index, or -1
  Type type();                                    // takes the first type modifier
  const Operand& arg(size_t k) const {
    if (k >= args.size()) unsupported();
    return args[k];
  }
  [[noreturn]] void unsupported() const;

  // These bind an operand to instr.op[slot], adding uncounted steps where it needs preparing.
  void source(int slot, const Operand& given, Type t);
  void destination(int slot, const Operand& o, Type t);
  void address(int slot, const Operand& o);  // also sets instr.imm and may refine instr.space
  Operand temporary(Type t);

  // These return false for a null handler, so that a decode function can end in `return d.bind(...)`.
  bool setHandler(Handler run) {
    instr.run = run;
    return run != nullptr;
  }
  bool bind(Handler run, Type result, std::initializer_list<Type> sources);  // to args, in order
  // Binds a captureless lambda that computes one lane; its signature gives the operand types.
  template <class F>
  bool bind(F /*lambda*/) {
    return bindSignature<F>(&F::operator());
  }
  // Emits what has been bound so far as an uncounted step and starts on new arguments.
  void then(std::vector<Operand> nextArgs);

 private:
  template <class F, class D, class... S>
  bool bindSignature(D (F::* /*call*/)(S...) const) {
    return bind(Lanewise<F, D, S...>::run, typeOf<D>, {typeOf<S>...});
  }
  // A { } block of the routine.
  struct Scope {
    int parent;      // -1 for the routine'isSigned body
    u32 localBytes;  // in use on entry
    std::unordered_map<Text, u32> registers{};
    std::unordered_map<Text, u32> labels{};
    std::unordered_map<Text, std::pair<u32, u32>> ranges{};  // %r<n>: first register and n
    std::unordered_map<Text, Slot> locals{};
    std::unordered_map<Text, std::vector<Text>> branchTables{};
  };
  template <class T>
  T* lookup(std::unordered_map<Text, T> Scope::*table, Text key, int from) {
    for (; from >= 0; from = scopes[from].parent) {
      auto& entries = scopes[from].*table;
      if (auto it = entries.find(key); it != entries.end()) return &it->second;
    }
    return nullptr;
  }
  void label();
  void directive();
  void declareRegisters();
  void sourceLocation();
  void statement();
  bool control();
  void indexedBranch();
  void call();
  std::optional<u32> findRegister(Text registerName);
  Operand operand();
  Operand symbolValue(const Operand& o);
  Operand step(Handler run, Type result, u32 input, i64 imm);
  Slot declareLocal(const Variable& v);
  u32 constant(u64 bits, bool wide);
  void branchTo(Text label);
  void emit();

  Kernel& kernel;
  const Routine& routine;
  Function& out;
  Cursor cursor;
  std::vector<Text> modifiers;  // those not taken yet
  std::vector<Instr> after;     // steps that follow the current instruction
  std::vector<u8> widths;       // of each virtual register: 0 (predicate), 4 or 8
  std::deque<Scope> scopes;
  int scope = 0;
  u32 localBytes = 0;
  std::vector<std::pair<int, Text>> jumps;        // {scope, label}, resolved at the end
  std::map<std::pair<u64, bool>, u32> constants;  // {bits, wide} to operand
  // From a .loc'isSigned {file, line, column} to the {file, line} that it was in the end inlined into.
  std::map<std::array<u32, 3>, std::pair<u32, u32>> outermost;
  Site site{};
};

// Calls f with a value of the C++ integer type that matches a PTX type.
template <class F>
bool withInteger(Type t, F f) {
  bool isSigned = t.kind == 's';
  switch (t.bytes) {
    case 1:
      return isSigned ? f(i8{}) : f(u8{});
    case 2:
      return isSigned ? f(i16{}) : f(u16{});
    case 4:
      return isSigned ? f(i32{}) : f(u32{});
    case 8:
      return isSigned ? f(i64{}) : f(u64{});
  }
  return false;
}

// The same for integers, float and double.
template <class F>
bool withNumber(Type t, F f) {
  if (t.kind != 'f') return withInteger(t, f);
  if (t.bytes == 4) return f(float{});
  return t.bytes == 8 && f(double{});
}

// Each returns false when the statement is not one that it knows.
bool decodeInteger(Decoder& d, Type t);
bool decodeFloat(Decoder& d, Type t);
bool decodeConversion(Decoder& d);
bool decodeComparison(Decoder& d);
bool decodeLogic(Decoder& d);
bool decodeMove(Decoder& d, Type t);
bool decodeAccess(Decoder& d);
bool decodeCollective(Decoder& d);

// Wraps the bound handler. `rounding` is an index into {nearest, down, up, zero}, or -1 for none.
void applyFloatMode(Decoder& d, int rounding, bool flushToZero);
Handler findSpecialRegister(Text name);  // null when unknown
// The last step of decoding: resolves branches and turns virtual registers into row offsets.
void arrange(Function& f, const std::vector<u8>& registerWidths);
