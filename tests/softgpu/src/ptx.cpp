#include "ptx.h"
#include "memory.h"

std::optional<Type> parseType(Text name) {
  if (name == "pred") return predType;
  if (name.size() < 2 || Text("busf").find(name[0]) == Text::npos) return {};
  for (auto [bits, bytes] : {std::pair{"8", 1}, {"16", 2}, {"32", 4}, {"64", 8}})
    if (name.substr(1) == bits) return Type{name[0], u8(bytes)};
  return {};
}

static std::optional<Space> parseSpace(Text name) {
  if (name == "global") return Space::Global;
  if (name == "const") return Space::Const;
  if (name == "shared") return Space::Shared;
  if (name == "local") return Space::Local;
  return {};
}

u64 Literal::as(Type type) const {
  if (type.kind == 'p') return bits ? ~0u : 0;
  if (type.kind != 'f' || type.bytes == floatBytes || type.bytes < 4) return bits;
  double value = floatBytes == 8 ? std::bit_cast<double>(bits)
                 : floatBytes    ? std::bit_cast<float>(u32(bits))
                                 : double(i64(bits));
  return type.bytes == 8 ? std::bit_cast<u64>(value) : std::bit_cast<u32>(float(value));
}

void Cursor::fail(const std::string& why) const {
  fatal(format("unsupported PTX at line %u near '%s': %s", at->line, std::string(at->text).c_str(),
               why.c_str()));
}

Literal Cursor::literal() {
  bool negative = accept("-");
  if (!isdigit(peek()[0])) fail("expected a number");
  Text text = next();
  const char* p = text.data();
  char prefix = text.size() > 2 && p[0] == '0' ? tolower(p[1]) : 0;
  Literal value;
  if (prefix == 'f' || prefix == 'd')
    value = {strtoull(p + 2, nullptr, 16), u8(prefix == 'f' ? 4 : 8)};
  else if (prefix == 'b')
    value = {strtoull(p + 2, nullptr, 2)};
  else if (text.find('.') != Text::npos)
    value = {std::bit_cast<u64>(strtod(p, nullptr)), 8};
  else
    value = {strtoull(p, nullptr, 0)};
  if (negative) value.bits = value.floatBytes ? value.bits ^ 1ull << (8 * value.floatBytes - 1) : -value.bits;
  return value;
}

// Parses "<attributes> name[dimensions] [= initialiser]" and stops before the terminator.
Variable Cursor::variable() {
  Variable v;
  u64 count = 1;
  bool pointee = false;  // attributes after .ptr describe what a parameter points to
  while (peek().starts_with('.')) {
    Text word = next().substr(1);
    if (auto type = parseType(word)) {
      v.type = *type;
    } else if (word == "align") {
      u64 align = literal().bits;
      if (!pointee) v.align = align;
    } else if (word.starts_with("ptr")) {
      pointee = true;
      if (word.ends_with("align")) literal();
    } else if (pointee) {
      continue;
    } else if (auto space = parseSpace(word)) {
      v.space = *space;
    } else if (word == "v2" || word == "v4") {
      count = word[1] - '0';
    } else if (word == "attribute") {
      expect("(");
      expect(".managed");
      expect(")");
      v.managed = true;
    } else if (word != "param") {
      --at;
      fail("unknown declaration");
    }
  }
  v.name = next();
  v.align = std::max(v.align, count * v.type.bytes);
  while (accept("[")) {
    count *= peek() == "]" ? 0 : literal().bits;
    expect("]");
  }
  v.size = count * v.type.bytes;
  if (accept("=")) {
    v.initialiser = at;
    while (peek() != ";") next();
  }
  return v;
}

static void tokenise(Unit& unit) {
  auto isWord = [](char c) { return isalnum(c) || c == '_' || c == '.' || c == '$' || c == '%'; };
  u32 line = 1;
  const char* p = unit.text.c_str();
  while (*p) {
    const char* start = p;
    if (isspace(*p)) {
      line += *p++ == '\n';
      continue;
    }
    if (p[0] == '/' && p[1] == '/') {
      p = strchrnul(p, '\n');
      continue;
    }
    if (p[0] == '/' && p[1] == '*') {
      const char* close = strstr(p + 2, "*/");
      p = close ? close + 2 : strchr(p, 0);
      line += std::count(start, p, '\n');
      continue;
    }
    if (*p == '"') {
      p = strchrnul(p + 1, '"');
      if (*p) ++p;
    } else if (!isWord(*p)) {
      ++p;
    } else if (*p == '.') {  // ".reg.b32" is two directives
      ++p;
      while (isWord(*p) && *p != '.') ++p;
    } else {  // an opcode keeps its modifiers, even "shared::cta"
      while (isWord(*p) || (p[0] == ':' && p[1] == ':')) p += *p == ':' ? 2 : 1;
    }
    unit.tokens.push_back({Text(start, p - start), line});
  }
  unit.tokens.push_back({Text(""), line + 1});
}

static bool isModuleSpace(Text word) { return word == ".global" || word == ".const" || word == ".shared"; }

static void parseVariable(Unit& unit, Cursor& c, bool external) {
  Variable v = c.variable();
  c.expect(";");
  v.unit = &unit;
  v.external = external;
  if (!external || !unit.variables.contains(v.name)) unit.variables[v.name] = v;
}

static void parseRoutine(Unit& unit, Cursor& c) {
  Routine r{.unit = &unit, .isKernel = c.next() == ".entry"};
  auto list = [&](std::vector<Variable>& into) {
    if (c.accept("("))
      for (; !c.accept(")"); c.accept(",")) into.push_back(c.variable());
  };
  list(r.results);
  r.name = c.next();
  list(r.params);
  while (!c.accept("{")) {
    if (c.accept(";")) return;
    if (c.accept(".pragma")) {
      c.skipPast(";");
      continue;
    }
    Text word = c.next();
    u32 n[3] = {1, 1, 1};
    for (int k = 0; k < 3 && c.atLiteral(); ++k, c.accept(",")) n[k] = c.literal().bits;
    if (word == ".maxntid")
      r.maxThreads = n[0] * n[1] * n[2];
    else if (word == ".reqntid")
      std::copy(n, n + 3, r.requiredThreads);
    else if (word != ".minnctapersm" && word != ".maxnreg" && word != ".noreturn")
      c.fail("unknown directive " + std::string(word));
  }
  r.body = c.at;
  for (int depth = 1; depth;) {
    if (isModuleSpace(c.peek())) {
      parseVariable(unit, c, false);
      continue;
    }
    Text word = c.next();
    depth += (word == "{") - (word == "}");
  }
  r.end = c.at - 1;
  unit.routines[r.name] = r;
}

Module::Module(std::vector<std::string> texts, int device) : device(device) {
  for (std::string& text : texts) {
    Unit& unit = units.emplace_back();
    unit.text = std::move(text);
    tokenise(unit);
    for (Cursor c{unit.tokens.data()}; !c.peek().empty();) {
      bool external = c.accept(".extern");
      for (Text linkage : {".visible", ".weak", ".common"})
        if (c.accept(linkage)) break;
      if (isModuleSpace(c.peek()))
        parseVariable(unit, c, external);
      else if (c.peek() == ".entry" || c.peek() == ".func")
        parseRoutine(unit, c);
      else if (c.accept(".target")) {
        unit.target = atoi(c.next().data() + strlen("sm_"));
        c.skipLine();
      } else if (c.accept(".version"))
        c.skipLine();
      else if (c.accept(".address_size"))
        c.expect("64");
      else if (c.accept(".section"))
        c.skipPast("}");
      else if (c.accept(".pragma"))
        c.skipPast(";");
      else if (c.accept(".file")) {
        Text& file = unit.files[c.literal().bits];
        Text quoted = c.next();
        file = quoted.substr(1, quoted.size() - 2);
        c.skipLine();
      } else
        c.fail("unknown directive");
    }
  }
}

Variable* Module::findVariable(Text name, Unit* from) {
  auto in = [&](Unit& unit) {
    auto it = unit.variables.find(name);
    return it == unit.variables.end() ? nullptr : &it->second;
  };
  Variable* own = from ? in(*from) : nullptr;
  if (from && (!own || !own->external)) return own;
  for (Unit& unit : units)
    if (Variable* v = in(unit); v && !v->external) return v;
  return own;
}

Routine* Module::findRoutine(Text name, Unit* from) {
  if (from && from->routines.contains(name)) return &from->routines[name];
  for (Unit& unit : units)
    if (unit.routines.contains(name)) return &unit.routines[name];
  return nullptr;
}

u64 Module::addressOf(Variable& v) {
  if (v.address) return v.address;
  if (v.external) fatal("undefined device variable " + demangle(v.name));
  Memory kind = v.space == Space::Const ? Memory::Constant : Memory::Variable;
  Region* r = allocate(v.managed ? Memory::Managed : kind, v.size, device);
  if (!r) fatal("out of memory for device variable " + demangle(v.name));
  r->permanent = true;
  v.address = r->base;
  initialise(v);
  return v.address;
}

void Module::initialise(Variable& v) {
  u8* out = findRegion(v.address)->bytes;
  u8* end = out + v.size;
  memset(out, 0, v.size);
  if (!v.initialiser) return;
  Cursor c{v.initialiser};
  auto value = [&]() -> u64 {  // a number, "name", "generic(name)", either with "+offset"
    if (c.atLiteral()) return c.literal().as(v.type);
    bool generic = c.accept("generic") && c.accept("(");
    Text name = c.next();
    Variable* target = findVariable(name, v.unit);
    u64 address = target ? addressOf(*target) : u64(findRoutine(name, v.unit));
    if (generic) c.expect(")");
    return address + (c.accept("+") ? c.literal().bits : 0);
  };
  while (c.peek() != ";") {
    if (c.accept("{") || c.accept("}") || c.accept(",")) continue;
    u64 bits = value();
    if (c.accept("(")) {  // "mask(address)" picks some bytes of an address
      u64 mask = bits;
      bits = (value() & mask) >> std::countr_zero(mask);
      c.expect(")");
    }
    if (out == end) c.fail("initialiser too long");
    memcpy(out, &bits, v.type.bytes);
    out += v.type.bytes;
  }
}
