// Options (passed by `run` in the environment), diagnostics and process exit.
#include <cxxabi.h>
#include <unistd.h>
#include <cstdarg>
#include "stats.h"

static bool anyCheckFailed;

static void atExit(int status, void* /*unused*/) {
  writeStats();
  if (status || !anyCheckFailed) return;
  note("a check failed above: exit status 86");
  fflush(nullptr);
  _exit(86);
}
__attribute__((constructor)) static void atLoad() { on_exit(atExit, nullptr); }

static const char* environmentText(const char* name, const char* fallback) {
  const char* value = getenv(name);
  return value && *value ? value : fallback;
}

static u64 environmentNumber(const char* name, u64 fallback) {
  const char* value = environmentText(name, nullptr);
  return value ? strtoull(value, nullptr, 10) : fallback;
}

const Options& options() {
  static const Options& all = *new Options{
      .stats = environmentText("SOFTGPU_STATS", ""),
      .failCalls = environmentText("SOFTGPU_FAIL_CALLS", ""),
      .seed = environmentNumber("SOFTGPU_SEED", 0),
      .deviceMemory = environmentNumber("SOFTGPU_DEVICE_MEMORY", 24ull << 30),
      .devices = int(environmentNumber("SOFTGPU_DEVICES", 1)),
      .racecheck = environmentNumber("SOFTGPU_RACECHECK", 0) != 0,
  };
  return all;
}

std::string format(const char* fmt, ...) {
  va_list args;
  va_start(args, fmt);
  char* text;
  int length = vasprintf(&text, fmt, args);
  va_end(args);
  if (length < 0) return fmt;
  std::string result(text, length);
  free(text);
  return result;
}

std::string demangle(Text name) {
  std::string result(name);
  char* plain =
      name.starts_with("_Z") ? abi::__cxa_demangle(result.c_str(), nullptr, nullptr, nullptr) : nullptr;
  if (plain) result = plain;
  free(plain);
  return result;
}

void note(const std::string& message) { fprintf(stderr, "softgpu: %s\n", message.c_str()); }
void checkFailed(const std::string& message) {
  anyCheckFailed = true;
  note(message);
}
void fatal(const std::string& message) {
  fflush(stdout);
  note(message);
  abort();
}

void fillGarbage(void* bytes, size_t size) {
  static Random random{mix(options().seed + 1)};
  u8* p = static_cast<u8*>(bytes);
  for (; size >= 8; size -= 8, p += 8) poke(p, random.next());
  for (; size; --size) *p++ = random.next();
}

// Target of the stubs that `run` generates for every runtime function not defined here.
extern "C" void softgpuMissing(const char* name) { fatal(format("unsupported runtime API: %s", name)); }
