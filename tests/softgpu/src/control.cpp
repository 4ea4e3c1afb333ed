// Decodes branches, calls, returns and traps.
#include "decode.h"

static void trap(Warp& w, const Instr& i, u32 lanes) {
  fault(w, i, std::countr_zero(lanes), cudaErrorLaunchFailure, "trap");
}

void Decoder::branchTo(Text label) {
  instr.flow = Flow::Branch;
  instr.target = jumps.size();
  jumps.emplace_back(scope, label);
}

// brx.idx becomes one counted step, an uncounted test for each label, and a trap for any other index.
void Decoder::indexedBranch() {
  Operand index = arg(0);
  Operand hit = temporary(predType);
  const auto* table = lookup(&Scope::branchTables, arg(1).name, scope);
  if (!table) unsupported();
  out.code.push_back({.run = doNothing, .site = instr.site});
  for (size_t k = 0; k < table->size(); ++k) {
    args = {hit, index, immediate(k)};
    bind([](u32 a, u32 b) { return a == b; });
    then({});
    instr.guard = hit.reg * 2;
    branchTo((*table)[k]);
    then({});
    instr.guard = alwaysTrue;
  }
  instr.run = trap;
  after.push_back({.flow = Flow::Exit});
}

// "call (results), callee, (arguments)", where either list may be absent.
void Decoder::call() {
  bool hasResults = arg(0).kind == Operand::List;
  size_t calleeAt = hasResults ? 1 : 0;
  Call made{arg(calleeAt).name};
  auto collectSlots = [&](const Operand& list, std::vector<Slot>& into) {
    for (const Operand& item : list.items) {
      const Slot* slot = lookup(&Scope::locals, item.name, scope);
      if (!slot) unsupported();
      into.push_back(*slot);
    }
  };
  if (hasResults) collectSlots(args[0], made.results);
  if (calleeAt + 1 < args.size()) collectSlots(args[calleeAt + 1], made.args);
  if (args[calleeAt].kind == Operand::Register) {
    source(0, args[calleeAt], u64Type);
  } else {
    made.callee = kernel.module.findRoutine(made.name, routine.unit);
    if (!made.callee && !setHandler(findBuiltin(made.name)))
      fatal("unsupported device function " + demangle(made.name) + " at " + describeSite(instr.site));
  }
  instr.flow = instr.run ? Flow::Next : Flow::Call;  // a builtin runs like any other instruction
  instr.target = out.calls.size();
  out.calls.push_back(made);
}

bool Decoder::control() {
  if (name == "bra") {
    take("uni");
    branchTo(arg(0).name);
  } else if (name == "ret") {
    take("uni");
    instr.flow = routine.isKernel ? Flow::Exit : Flow::Return;
  } else if (name == "exit") {
    instr.flow = Flow::Exit;
  } else if (name == "trap" || name == "brkpt") {
    instr.run = trap;
    after.push_back({.guard = instr.guard, .guardFlip = instr.guardFlip, .flow = Flow::Exit, .cost = 0});
  } else if (name == "brx" && take("idx") && instr.guard == alwaysTrue) {
    take("uni");
    indexedBranch();
  } else if (name == "call") {
    take("uni");
    call();
  } else {
    return false;
  }
  return true;
}
