#include "host/formats/temporary_files.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>

namespace warpweave::formats {
namespace {

struct TemporarySlot {
  /// Null if the slot is free, and the slot itself while a thread works on `name`.
  std::atomic<const void*> owner = nullptr;
  std::array<char, PATH_MAX> name{};

  bool pass(const void* from, const void* to) {
    return owner.load() == from && owner.compare_exchange_strong(from, to);
  }
};

constinit std::array<TemporarySlot, 64> temporary_slots;

}  // namespace

void note_temporary_file(const void* owner, const std::filesystem::path& file) {
  for (TemporarySlot& slot : temporary_slots) {
    if (!slot.pass(nullptr, &slot)) continue;
    slot.name[file.native().copy(slot.name.data(), slot.name.size() - 1)] = '\0';
    slot.owner = owner;
    return;
  }
}

void forget_temporary_file(const void* owner) {
  for (TemporarySlot& slot : temporary_slots) {
    if (slot.pass(owner, nullptr)) return;
  }
}

void remove_temporary_files() {
  for (TemporarySlot& slot : temporary_slots) {
    const void* const owner = slot.owner;
    if (owner != nullptr && owner != &slot && slot.pass(owner, &slot)) unlink(slot.name.data());
  }
}

}  // namespace warpweave::formats
