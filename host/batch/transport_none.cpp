#include "host/batch/transport.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch::transport {
namespace {

[[noreturn]] void refuse() {
  throw SystemError(
      "this build has no MPI, so the ranks of mpirun cannot share the work; install libopenmpi-dev and build "
      "again, or use --shard");
}

}  // namespace

Place start() { refuse(); }

void stop() {}

std::vector<std::string> exchange(std::string_view /*message*/, int /*ranks*/) { refuse(); }

}  // namespace warpweave::batch::transport
