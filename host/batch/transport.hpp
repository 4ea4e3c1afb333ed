#pragma once

#include <string>
#include <string_view>
#include <vector>

/// All that a Team needs of MPI. The build picks transport_mpi.cpp or transport_none.cpp.
namespace warpweave::batch::transport {

struct Place {
  int rank = 0;
  int size = 1;
};

Place start();
/// Waits for all ranks.
void stop();
std::vector<std::string> exchange(std::string_view message, int ranks);

}  // namespace warpweave::batch::transport
