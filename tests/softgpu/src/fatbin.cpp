#include "fatbin.h"
#include <dlfcn.h>
#include <elf.h>
#include <fatbinary_section.h>

namespace {
// The header of one PTX text or ELF image; its payload follows.
struct Entry {
  u16 kind, version;
  u32 headerBytes;
  u64 payloadBytes;
  u32 compressedBytes, unused1[2], arch, unused2[2];
  u64 flags, unused3, plainBytes;
};
constexpr u32 fatbinMagic = 0xba55ed50;
constexpr u16 ptxKind = 1;
constexpr u16 elfKind = 2;
constexpr u64 lz4Flag = 0x2000;
constexpr u64 zstdFlag = 0x8000;

// Loaded on demand, so that building softgpu needs no compression headers.

template <class F>
F* systemFunction(const char* library, const char* name) {
  void* handle = dlopen(library, RTLD_NOW);
  if (!handle)
    fatal(format("%s is needed to read this program (or build it with nvcc --no-compress)", library));
  return reinterpret_cast<F*>(dlsym(handle, name));
}

std::string payload(const Entry& e) {
  const char* data = reinterpret_cast<const char*>(&e) + e.headerBytes;
  if (!(e.flags & (lz4Flag | zstdFlag))) return {data, e.payloadBytes};
  std::string plain(e.plainBytes, 0);
  u64 got = 0;
  if (e.flags & zstdFlag) {
    auto* decompress =
        systemFunction<size_t(void*, size_t, const void*, size_t)>("libzstd.so.1", "ZSTD_decompress");
    got = decompress(plain.data(), plain.size(), data, e.compressedBytes);
  } else {
    auto* decompress =
        systemFunction<int(const char*, char*, int, int)>("liblz4.so.1", "LZ4_decompress_safe");
    got = decompress(data, plain.data(), e.compressedBytes, plain.size());
  }
  if (got != plain.size()) fatal("cannot decompress a fatbin entry");
  return plain;
}

// The newest entry of a kind that the modelled device could run.
const Entry* newestEntry(const void* fatbin, u16 kind, u32 oldestArch) {
  const u8* p = static_cast<const u8*>(fatbin);
  if (peek<u32>(p) != fatbinMagic) fatal("unrecognised fatbin format");
  const u8* at = p + peek<u16>(p + 6);    // the size of the fatbin's header
  const u8* end = at + peek<u64>(p + 8);  // the size of all entries
  const Entry* best = nullptr;
  while (at < end) {
    const auto* e = reinterpret_cast<const Entry*>(at);
    if (e->kind == kind && e->arch >= oldestArch && e->arch <= model::arch && (!best || e->arch > best->arch))
      best = e;
    at += e->headerBytes + e->payloadBytes;
  }
  return best;
}
}  // namespace

std::vector<std::string> extractPtx(const void* wrapper) {
  const auto* w = static_cast<const __fatBinC_Wrapper_t*>(wrapper);
  std::vector<std::string> texts;
  auto add = [&](const void* fatbin) {
    const Entry* entry = newestEntry(fatbin, ptxKind, 0);
    if (!entry) return;
    std::string text = payload(*entry);
    text.resize(strlen(text.c_str()));  // drops the padding
    texts.push_back(std::move(text));
  };
  add(w->data);
  if (texts.empty() && w->version == FATBINC_LINK_VERSION)  // -rdc: the PTX stays with the linked objects
    for (auto** part = static_cast<const void**>(w->filename_or_fatbins); *part; ++part) add(*part);
  return texts;
}

std::map<std::string, u32> extractRegisterCounts(const void* wrapper) {
  std::map<std::string, u32> counts;
  const Entry* entry = newestEntry(static_cast<const __fatBinC_Wrapper_t*>(wrapper)->data, elfKind, 80);
  if (!entry) return counts;
  std::string image = payload(*entry);
  const char* elf = image.data();
  auto header = peek<Elf64_Ehdr>(elf);
  auto section = [&](u32 n) { return peek<Elf64_Shdr>(elf + header.e_shoff + n * sizeof(Elf64_Shdr)); };
  for (u32 n = 0; n < header.e_shnum; ++n) {
    Elf64_Shdr info = section(n);
    if (Text(elf + section(header.e_shstrndx).sh_offset + info.sh_name) != ".nv.info") continue;
    Elf64_Shdr symbols = section(info.sh_link);
    // Records are {format, attribute, 16-bit value}; in one format the value is the size of a payload.
    constexpr char payloadFormat = 4;
    constexpr char registerCountAttribute = 0x2f;  // its payload is {symbol, register count}
    const char* end = elf + info.sh_offset + info.sh_size;
    auto recordBytes = [](const char* p) { return 4 + (p[0] == payloadFormat ? peek<u16>(p + 2) : 0); };
    for (const char* p = elf + info.sh_offset; p < end; p += recordBytes(p)) {
      if (p[0] != payloadFormat || p[1] != registerCountAttribute) continue;
      auto symbol = peek<Elf64_Sym>(elf + symbols.sh_offset + peek<u32>(p + 4) * sizeof(Elf64_Sym));
      counts[elf + section(symbols.sh_link).sh_offset + symbol.st_name] = peek<u32>(p + 8);
    }
  }
  return counts;
}
