// A kernel's parameter layout, shared-memory layout and occupancy.
#include "decode.h"

Kernel::Kernel(Module& owner, const Routine& entry) : module(owner), routine(entry) {
  for (const Variable& param : routine.params) {
    params.push_back({u32(roundUp(paramBytes, param.align)), u32(param.size)});
    paramBytes = params.back().offset + param.size;
  }
  layOutSharedMemory();
  maxDynamicShared = model::sharedDefault - std::min(staticShared, model::sharedDefault);
}

// Places the shared variables of every routine this kernel can reach. The dynamic ones all start where
// the static ones end.
void Kernel::layOutSharedMemory() {
  std::vector<const Routine*> reached{&routine};
  std::vector<const Variable*> dynamic;
  auto reach = [&](const Routine* f) {
    if (f && !f->isKernel && !std::count(reached.begin(), reached.end(), f)) reached.push_back(f);
  };
  size_t visited = 0;
  while (visited < reached.size()) {
    const Routine& current = *reached[visited++];
    for (const Token* token = current.body; token != current.end; ++token) {
      Text word = token->text;
      if (word == ".callprototype") {  // a call through a pointer may reach anything
        for (Unit& unit : module.units)
          for (auto& [name, callee] : unit.routines) reach(&callee);
      }
      if (word == "%reserved_smem_offset_1") scratchShared = model::sharedReserved;
      if (!isalpha(word[0]) && word[0] != '_' && word[0] != '$') continue;
      reach(module.findRoutine(word, current.unit));
      const Variable* v = module.findVariable(word, current.unit);
      if (!v || v->space != Space::Shared || sharedOffsets.contains(v)) continue;
      if (v->external) {
        dynamic.push_back(v);
      } else {
        sharedOffsets[v] = roundUp(staticShared, v->align);
        staticShared = sharedOffsets[v] + v->size;
      }
    }
  }
  for (const Variable* v : dynamic) staticShared = roundUp(staticShared, std::max<u64>(v->align, 16));
  for (const Variable* v : dynamic) sharedOffsets[v] = staticShared;
}

const Function& Kernel::function(const Routine& source) {
  auto [it, fresh] = functions.try_emplace(&source);
  if (fresh) Decoder decoder(*this, source, it->second);
  return it->second;
}

u32 Kernel::blocksPerSm(u64 threads, u64 dynamicShared) const {
  if (!threads || threads > model::threadsPerBlock || dynamicShared > maxDynamicShared) return 0;
  u64 warps = roundUp(threads, 32) / 32;
  u64 shared = roundUp(staticShared + dynamicShared + model::sharedReserved, 128);
  // Each quarter of an SM hands out its own registers, 256 at a time.
  u64 warpsByRegisters = model::registersPerSm / 4 / roundUp(registers * 32, 256) * 4;
  u64 warpsPerSm = std::min<u64>(model::threadsPerSm / 32, warpsByRegisters);
  return std::min({u64(model::blocksPerSm), warpsPerSm / warps, model::sharedPerSm / shared});
}
