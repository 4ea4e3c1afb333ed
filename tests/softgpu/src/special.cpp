// Special registers, such as %tid.x and %laneid.
#include "decode.h"

namespace {
template <class F>
Handler special(F /*read*/) {  // Instr::imm is the last letter of the name
  return [](Warp& w, const Instr& i, u32 lanes) {
    LANES_OF(l, lanes) w.row<decltype(F{}(w, l, 'x'))>(i.op[0])[l] = F{}(w, l, i.imm);
  };
}
u32 axis(dim3 v, char letter) { return letter == 'x' ? v.x : letter == 'y' ? v.y : v.z; }
}  // namespace

Handler findSpecialRegister(Text name) {
#define SPECIAL(text, Result, value)                                        \
  if (name == (text))                                                       \
  return special([]([[maybe_unused]] const Warp& w, [[maybe_unused]] u32 l, \
                    [[maybe_unused]] char letter) -> Result { return value; })
  if (name.ends_with(".x") || name.ends_with(".y") || name.ends_with(".z")) name.remove_suffix(2);
  SPECIAL("%tid", u32, axis(threadId(w, l), letter));
  SPECIAL("%ntid", u32, axis(w.launch->block, letter));
  SPECIAL("%ctaid", u32, axis(w.block->id, letter));
  SPECIAL("%nctaid", u32, axis(w.launch->grid, letter));
  SPECIAL("%laneid", u32, l);
  SPECIAL("%warpid", u32, w.index);
  SPECIAL("%nwarpid", u32, model::threadsPerSm / 32);
  SPECIAL("%smid", u32, w.block->slot % model::multiprocessors);
  SPECIAL("%nsmid", u32, model::multiprocessors);
  SPECIAL("%lanemask_eq", u32, 1u << l);
  SPECIAL("%lanemask_lt", u32, (1u << l) - 1);
  SPECIAL("%lanemask_le", u32, (2u << l) - 1);
  SPECIAL("%lanemask_gt", u32, -(2u << l));
  SPECIAL("%lanemask_ge", u32, -(1u << l));
  SPECIAL("%clock", u32, w.clock);
  SPECIAL("%clock64", u64, w.clock);
  SPECIAL("%globaltimer", u64, w.launch->stats.criticalPath + w.clock);
  SPECIAL("%envreg1", u32, w.launch->gridWorkspace >> 32);
  SPECIAL("%envreg2", u32, w.launch->gridWorkspace);
  SPECIAL("%dynamic_smem_size", u32, w.launch->sharedBytes - w.launch->kernel.staticShared);
  SPECIAL("%total_smem_size", u32, w.launch->sharedBytes);
  return nullptr;
}
