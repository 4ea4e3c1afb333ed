// Statements, scopes and operands.
#include "decode.h"

std::vector<Site>& sites = immortal<std::vector<Site>>();

std::string describeSite(u32 site) {
  const Site& s = sites[site];
  auto place = [&](std::pair<u32, u32> at) {
    return format("%s:%u", std::string(s.routine->unit->files[at.first]).c_str(), at.second);
  };
  std::string text = format("PTX line %u (%s)", s.line, std::string(s.opcode).c_str());
  if (s.source.second) text += ", " + place(s.source);
  if (s.inlinedInto != s.source && s.inlinedInto.second) text += ", inlined into " + place(s.inlinedInto);
  return text;
}

Decoder::Decoder(Kernel& kernel, const Routine& routine, Function& out)
    : kernel(kernel), routine(routine), out(out), cursor{routine.body} {
  scopes.push_back({-1, 0});
  site.routine = &routine;
  constant(~0u, false);  // alwaysTrue
  if (!routine.isKernel) {
    for (const Variable& v : routine.params) out.params.push_back(declareLocal(v));
    for (const Variable& v : routine.results) out.results.push_back(declareLocal(v));
  }
  while (cursor.at != routine.end) {
    if (cursor.accept("{")) {
      scopes.push_back({scope, localBytes});
      scope = scopes.size() - 1;
    } else if (cursor.accept("}")) {
      localBytes = scopes[scope].localBytes;
      scope = scopes[scope].parent;
    } else if (cursor.at[1].text == ":")
      label();
    else if (cursor.peek()[0] == '.')
      directive();
    else if (!cursor.accept(";"))
      statement();
  }
  out.code.push_back(
      {.site = u32(sites.size() - 1), .flow = routine.isKernel ? Flow::Exit : Flow::Return, .cost = 0});
  for (Instr& i : out.code) {
    if (i.flow != Flow::Branch) continue;
    auto [jumpScope, labelName] = jumps[i.target];
    const u32* position = lookup(&Scope::labels, labelName, jumpScope);
    if (!position) fatal("undefined label at " + describeSite(i.site));
    i.target = *position;
  }
  arrange(out, widths);
}

Slot Decoder::declareLocal(const Variable& v) {
  Slot slot{u32(roundUp(localBytes, v.align)), u32(v.size)};
  localBytes = slot.offset + slot.size;
  out.localBytes = std::max(out.localBytes, localBytes);
  return scopes[scope].locals[v.name] = slot;
}

void Decoder::label() {
  Text labelName = cursor.next();
  cursor.expect(":");
  if (cursor.accept(".branchtargets")) {
    for (; !cursor.accept(";"); cursor.accept(","))
      scopes[scope].branchTables[labelName].push_back(cursor.next());
  } else if (cursor.accept(".callprototype") || cursor.accept(".calltargets")) {
    cursor.skipPast(";");
  } else {
    scopes[scope].labels[labelName] = out.code.size();
  }
}

void Decoder::declareRegisters() {
  auto t = parseType(cursor.peek().substr(1));
  if (!t && cursor.peek() != ".f16x2") cursor.fail("unknown register type");
  cursor.next();
  do {
    Text registerName = cursor.next();
    u32 count = 1;
    if (cursor.accept("<")) {
      count = cursor.literal().bits;
      cursor.expect(">");
      scopes[scope].ranges[registerName] = {widths.size(), count};
    } else {
      scopes[scope].registers[registerName] = widths.size();
    }
    while (count--) temporary(t.value_or(u32Type));
  } while (cursor.accept(","));
}

// ".loc file line column", perhaps followed by "inlined_at file line column".
void Decoder::sourceLocation() {
  auto position = [&] {
    return std::array{u32(cursor.literal().bits), u32(cursor.literal().bits), u32(cursor.literal().bits)};
  };
  auto here = position();
  site.source = site.inlinedInto = {here[0], here[1]};
  for (u32 line = cursor.at[-1].line; cursor.at->line == line;)
    if (cursor.next() == "inlined_at") site.inlinedInto = outermost[position()];
  outermost[here] = site.inlinedInto;
}

void Decoder::directive() {
  if (cursor.accept(".reg"))
    declareRegisters();
  else if (cursor.accept(".loc"))
    sourceLocation();
  else if (cursor.peek() == ".local" || cursor.peek() == ".param")
    declareLocal(cursor.variable());
  else if (cursor.accept(".shared") || cursor.accept(".global") || cursor.accept(".const") ||
           cursor.accept(".pragma"))
    cursor.skipPast(";");  // Module has already collected these variables
  else
    cursor.fail("unknown directive");
}

// A register is declared by its own name, or as one of a range: %r<8> declares %r0 to %r7.
std::optional<u32> Decoder::findRegister(Text registerName) {
  size_t stemLength = registerName.find_last_not_of("0123456789") + 1;
  for (int s = scope; s >= 0; s = scopes[s].parent) {
    if (auto named = scopes[s].registers.find(registerName); named != scopes[s].registers.end())
      return named->second;
    auto range = scopes[s].ranges.find(registerName.substr(0, stemLength));
    if (stemLength == registerName.size() || range == scopes[s].ranges.end()) continue;
    auto [first, count] = range->second;
    if (u32 number = atoi(registerName.data() + stemLength); number < count) return first + number;
  }
  return {};
}

Operand Decoder::operand() {
  Operand o;
  if (cursor.accept("[")) {
    o = operand();
    if (cursor.peek() == ",") unsupported();  // a texture or surface
    cursor.expect("]");
    return o;
  }
  if (cursor.accept("{") || cursor.accept("(")) {
    o.kind = Operand::List;
    for (; !cursor.accept("}") && !cursor.accept(")"); cursor.accept(",")) o.items.push_back(operand());
    return o;
  }
  o.negated = cursor.accept("!");
  if (cursor.atLiteral()) {
    o.number = cursor.literal();
    return o;
  }
  o.name = cursor.next();
  if (o.name == "_") {
    o.kind = Operand::Sink;
  } else if (auto reg = findRegister(o.name)) {
    o.kind = Operand::Register;
    o.reg = *reg;
  } else {
    o.kind = Operand::Symbol;
  }
  if (cursor.accept("+") || cursor.peek() == "-") o.number = cursor.literal();
  if (cursor.accept("|")) return {.kind = Operand::List, .items = {o, operand()}};
  return o;
}

void Decoder::statement() {
  Operand guard = cursor.accept("@") ? operand() : Operand{};
  site.line = cursor.at->line;
  site.opcode = cursor.next();
  instr = {.site = u32(sites.size())};
  sites.push_back(site);
  if (guard.kind == Operand::Register) {
    instr.guard = guard.reg * 2;
    instr.guardFlip = guard.negated ? ~0u : 0;
  } else if (guard.kind != Operand::Number)
    unsupported();
  modifiers.clear();
  args.clear();
  name = site.opcode.substr(0, site.opcode.find('.'));
  for (Text rest = site.opcode.substr(name.size()); !rest.empty();) {
    modifiers.push_back(rest.substr(1, rest.find('.', 1) - 1));
    rest.remove_prefix(1 + modifiers.back().size());
  }
  for (; !cursor.accept(";"); cursor.accept(",")) args.push_back(operand());

  bool known = control() || decodeAccess(*this) || decodeCollective(*this) || decodeConversion(*this) ||
               decodeComparison(*this) || decodeLogic(*this);
  if (!known) {
    Type t = type();
    known = decodeMove(*this, t) || (t.kind == 'f' ? decodeFloat(*this, t) : decodeInteger(*this, t));
  }
  if (!known || !modifiers.empty()) unsupported();
  emit();
}

void Decoder::emit() {
  out.code.push_back(instr);
  out.code.insert(out.code.end(), after.begin(), after.end());
  after.clear();
}

void Decoder::then(std::vector<Operand> nextArgs) {
  instr.cost = 0;
  emit();
  instr = {.guard = instr.guard, .guardFlip = instr.guardFlip, .site = instr.site};
  args = std::move(nextArgs);
}

void Decoder::unsupported() const {
  fatal("unsupported PTX instruction at " + describeSite(instr.site) + " in " + demangle(routine.name));
}

bool Decoder::take(Text modifier) {
  auto it = std::find(modifiers.begin(), modifiers.end(), modifier);
  if (it == modifiers.end()) return false;
  modifiers.erase(it);
  return true;
}

int Decoder::pick(std::initializer_list<Text> choices) {
  for (const Text& choice : choices)
    if (take(choice)) return &choice - choices.begin();
  return -1;
}

Type Decoder::type() {
  for (Text modifier : modifiers)
    if (auto t = parseType(modifier)) {
      take(modifier);
      return *t;
    }
  unsupported();
}

static u8 widthOf(Type t) {
  if (t.kind == 'p') return 0;
  return t.bytes == 8 ? 8 : 4;
}

template <class D, class S>
static void resize(Warp& w, const Instr& i, u32 lanes) {
  auto cast = [](S a) { return D(a); };
  Lanewise<decltype(cast), D, S>::run(w, i, lanes);
}

Operand Decoder::temporary(Type t) {
  widths.push_back(widthOf(t));
  return {.kind = Operand::Register, .reg = u32(widths.size() - 1)};
}

// The operand of a row that holds `bits` in every lane.
u32 Decoder::constant(u64 bits, bool wide) {
  size_t firstRow = out.constants.size();
  auto [it, fresh] = constants.try_emplace({bits, wide}, firstRow * sizeof(Row) * 2 + 1);
  if (fresh) {
    size_t cellBytes = wide ? 8 : 4;
    out.constants.resize(firstRow + 32 * cellBytes / sizeof(Row));
    u8* cells = reinterpret_cast<u8*>(&out.constants[firstRow]);
    for (int l = 0; l < 32; ++l) memcpy(cells + l * cellBytes, &bits, cellBytes);
  }
  return it->second;
}

// An uncounted instruction that prepares an operand.
Operand Decoder::step(Handler run, Type result, u32 input, i64 imm) {
  Operand value = temporary(result);
  Instr i{.run = run, .imm = imm, .site = instr.site, .cost = 0, .outputs = 1};
  i.op[0] = value.reg * 2;
  i.op[1] = input;
  out.code.push_back(i);
  return value;
}

static void localAddress(Warp& w, const Instr& i, u32 lanes) {
  LANES_OF(l, lanes) w.row<u64>(i.op[0])[l] = w.frame->localBase + i.imm;
}

static void negate(Warp& w, const Instr& i, u32 lanes) { w.setPred(i.op[0], ~w.pred(i.op[1]), lanes); }

// A special register, or the address of a symbol within its own space.
Operand Decoder::symbolValue(const Operand& o) {
  u64 offset = o.number.bits;
  if (Slot* slot = lookup(&Scope::locals, o.name, scope))
    return step(localAddress, u64Type, alwaysTrue, slot->offset + offset);
  for (size_t k = 0; routine.isKernel && k < routine.params.size(); ++k)
    if (routine.params[k].name == o.name) return immediate(kernel.params[k].offset + offset);
  if (Variable* v = kernel.module.findVariable(o.name, routine.unit))
    return immediate(offset + (v->space == Space::Shared ? model::sharedReserved + kernel.sharedOffsets.at(v)
                                                         : kernel.module.addressOf(*v)));
  if (Routine* f = kernel.module.findRoutine(o.name, routine.unit)) return immediate(u64(f));
  if (o.name == "WARP_SZ") return immediate(32);
  if (o.name == "%reserved_smem_offset_1") return immediate(64);
  if (Handler read = findSpecialRegister(o.name))
    return step(read, o.name == "%clock64" || o.name == "%globaltimer" ? u64Type : u32Type, alwaysTrue,
                o.name.back());
  fatal("unsupported PTX symbol " + std::string(o.name) + " at " + describeSite(instr.site));
}

void Decoder::source(int slot, const Operand& given, Type t) {
  Operand o = given.kind == Operand::Symbol ? symbolValue(given) : given;
  if (o.kind == Operand::List && o.items.size() == 1) return source(slot, o.items[0], t);
  if (o.kind == Operand::Number) {
    instr.op[slot] = constant(o.number.as(t), t.bytes == 8);
    return;
  }
  if (o.kind != Operand::Register || (widths[o.reg] == 0) != (t.kind == 'p')) unsupported();
  if (o.negated) o = step(negate, t, o.reg * 2, 0);
  if (widths[o.reg] != widthOf(t))
    o = step(t.bytes == 8 ? resize<u64, u32> : resize<u32, u64>, t, o.reg * 2, 0);
  instr.op[slot] = o.reg * 2;
}

void Decoder::destination(int slot, const Operand& o, Type t) {
  if (o.kind == Operand::List && o.items.size() == 1) return destination(slot, o.items[0], t);
  if (o.kind != Operand::Register && o.kind != Operand::Sink) unsupported();
  bool widens = o.kind == Operand::Register && widths[o.reg] != widthOf(t);
  if (widens && (widths[o.reg] != 8 || t.kind == 'p')) unsupported();
  instr.op[slot] = (o.kind == Operand::Sink || widens ? temporary(t) : o).reg * 2;
  instr.outputs |= 1 << slot;
  if (!widens) return;
  after.push_back({.run = t.kind == 's' ? resize<i64, i32> : resize<u64, u32>,
                   .guard = instr.guard,
                   .guardFlip = instr.guardFlip,
                   .site = instr.site,
                   .cost = 0,
                   .outputs = 1});
  after.back().op[0] = o.reg * 2;
  after.back().op[1] = instr.op[slot];
}

void Decoder::address(int slot, const Operand& o) {
  bool isLocal = o.kind == Operand::Symbol && lookup(&Scope::locals, o.name, scope);
  // A device function's parameters live in local memory; `strong` keeps them out of the local counts.
  if (instr.space == Space::Param && (isLocal || !routine.isKernel)) {
    instr.space = Space::Local;
    instr.strong = true;
  }
  if (instr.space == Space::Generic && o.kind == Operand::Symbol) {
    Variable* v = kernel.module.findVariable(o.name, routine.unit);
    if (isLocal)
      instr.space = Space::Local;
    else
      instr.space = v ? v->space : Space::Param;
  }
  instr.narrowAddress = o.kind == Operand::Register && widths[o.reg] == 4;
  instr.imm = o.kind == Operand::Register ? o.number.bits : 0;
  source(slot, o, instr.narrowAddress ? u32Type : u64Type);
}

bool Decoder::bind(Handler run, Type result, std::initializer_list<Type> sources) {
  if (args.size() != sources.size() + 1) unsupported();
  int slot = 1;
  for (Type t : sources) {
    source(slot, args[slot], t);
    ++slot;
  }
  destination(0, args[0], result);
  return setHandler(run);
}
