// The functions that device code calls but the driver provides: printf, assert, malloc and free.
#include "machine.h"
#include "memory.h"

namespace {
// One lane's view of the call it is making.
struct Caller {
  Warp& w;
  const Instr& i;
  u32 lane;
  const Call& call() const { return w.frame->function->calls[i.target]; }
  template <class T = u64>
  T arg(u32 k) const {
    return peek<T>(w.local(lane, *w.frame) + call().args[k].offset);
  }
  template <class T>
  void result(T value) const {
    if (!call().results.empty()) poke(w.local(lane, *w.frame) + call().results[0].offset, value);
  }
  std::string string(u64 address) const {
    std::string text;
    while (char c = *resolveGeneric(w, i, lane, address++, 1)) text += c;
    return text;
  }
};

void print(const Caller& c) {
  std::string pattern = c.string(c.arg(0));
  std::string text;
  u64 args = c.arg(1);
  i32 used = 0;
  auto next = [&]<class T>(T /*type*/) {  // arguments are packed, each at its own alignment
    u64 address = roundUp(args, sizeof(T));
    args = address + sizeof(T);
    ++used;
    return peek<T>(resolveGeneric(c.w, c.i, c.lane, address, sizeof(T)));
  };
  constexpr size_t none = std::string::npos;
  for (size_t at = 0; at < pattern.size(); ++at) {
    size_t end = pattern[at] == '%' ? pattern.find_first_not_of("-+ #0123456789.*hlzjt", at + 1) : none;
    if (end == none) {
      text += pattern[at];
      continue;
    }
    std::string spec;  // one conversion, with each * replaced by its argument
    for (; at <= end; ++at)
      spec += pattern[at] == '*' ? std::to_string(next(i32{})) : std::string(1, pattern[at]);
    at = end;
    char kind = pattern[end];
    if (kind == 's') {
      u64 address = next(u64{});
      text += format(spec.c_str(), address ? c.string(address).c_str() : "(null)");
    } else if (strchr("fFeEgGaA", kind)) {
      text += format(spec.c_str(), next(double{}));
    } else if (!strchr("diouxXcp", kind)) {
      text += kind == '%' ? "%" : spec;
    } else {
      bool wide = spec.find_first_of("lzjtp") != none;
      text += wide ? format(spec.c_str(), next(u64{})) : format(spec.c_str(), next(u32{}));
    }
  }
  fwrite(text.data(), 1, text.size(), stdout);
  c.result(used);
}

void assertionFailed(const Caller& c) {
  fault(c.w, c.i, c.lane, cudaErrorAssert,
        format("%s:%u: %s: Assertion `%s` failed", c.string(c.arg(1)).c_str(), c.arg<u32>(2),
               c.string(c.arg(3)).c_str(), c.string(c.arg(0)).c_str()));
}

void heapAllocate(const Caller& c) {
  Region* r = allocate(Memory::Device, c.arg(0), c.w.launch->kernel.module.device);
  c.result<u64>(r ? r->base : 0);
}

void heapFree(const Caller& c) {
  if (!c.arg(0)) return;
  Region* r = findRegion(c.arg(0));
  if (!r || r->base != c.arg(0) || r->kind != Memory::Device)
    fault(c.w, c.i, c.lane, cudaErrorIllegalAddress, "free of " + describeAddress(c.arg(0)));
  release(r);
  std::fill(std::begin(c.w.launch->recent), std::end(c.w.launch->recent), Span{});
}

template <void f(const Caller&)>
void eachLane(Warp& w, const Instr& i, u32 lanes) {
  LANES_OF(l, lanes) f({w, i, l});
}
}  // namespace

Handler findBuiltin(Text name) {
  if (name == "vprintf") return eachLane<print>;
  if (name == "__assertfail") return eachLane<assertionFailed>;
  if (name == "malloc") return eachLane<heapAllocate>;
  if (name == "free") return eachLane<heapFree>;
  return nullptr;
}
