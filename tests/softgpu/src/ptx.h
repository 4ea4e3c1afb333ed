// The top level of a PTX module: tokens, variables and routines. Bodies are decoded on first use.
#pragma once
#include <deque>
#include <optional>
#include <unordered_map>
#include "common.h"

enum class Space : u8 { Generic, Global, Const, Shared, Local, Param };

struct Type {
  char kind;  // b, u, s, f, or p for predicate
  u8 bytes;
};
constexpr Type predType{'p', 0}, u32Type{'u', 4}, u64Type{'u', 8};
std::optional<Type> parseType(Text name);

struct Literal {
  u64 bits = 0;
  u8 floatBytes = 0;        // 0 for an integer
  u64 as(Type type) const;  // the bits after conversion to an operand's type
};

struct Token {
  Text text;
  u32 line;
};
struct Unit;

struct Variable {
  Text name{};
  Unit* unit = nullptr;
  Space space = Space::Param;
  Type type{};
  u64 size = 0, align = 1, address = 0;
  bool external = false, managed = false;
  const Token* initialiser = nullptr;
};

struct Routine {
  Text name{};
  Unit* unit = nullptr;
  bool isKernel = false;
  std::vector<Variable> params{};
  std::vector<Variable> results{};
  const Token *body = nullptr, *end = nullptr;
  u32 maxThreads = 0, requiredThreads[3] = {};
};

// A position in a unit's tokens, which end with an empty one.
struct Cursor {
  const Token* at;
  Text peek() const { return at->text; }
  Text next() {
    if (at->text.empty()) fail("unexpected end");
    return at++->text;
  }
  bool accept(Text text) {  // consumes the next token if it is `text`
    if (at->text != text) return false;
    ++at;
    return true;
  }
  void expect(Text text) {
    if (!accept(text)) fail("expected " + std::string(text));
  }
  void skipLine() {  // the rest of the line of the token just consumed
    for (u32 line = at[-1].line; at->line == line;) ++at;
  }
  void skipPast(Text text) {
    while (next() != text) {
    }
  }
  bool atLiteral() const { return isdigit(peek()[0]) || peek() == "-"; }
  Literal literal();
  Variable variable();
  [[noreturn]] void fail(const std::string& why) const;
};

// One PTX text. Every Text in it points into `text`.
struct Unit {
  std::string text;
  std::vector<Token> tokens;
  std::unordered_map<Text, Variable> variables;
  std::unordered_map<Text, Routine> routines;  // definitions only
  std::map<u64, Text> files;
  u32 target = 0;
};

// The units of one fatbin, loaded on one device.
struct Module {
  std::deque<Unit> units;
  int device;
  Module(std::vector<std::string> texts, int device);
  // With `from`, names resolve as they do for code in that unit. Null when there is none.
  Variable* findVariable(Text name, Unit* from = nullptr);
  Routine* findRoutine(Text name, Unit* from = nullptr);
  u64 addressOf(Variable& v);  // allocates and initialises on first use
  void initialise(Variable& v);
};
