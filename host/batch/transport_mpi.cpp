#include <mpi.h>

#include <chrono>
#include <cstdint>
#include <limits>
#include <numeric>
#include <thread>

#include "host/batch/transport.hpp"
#include "warpweave/error.hpp"

// MPI's default error handler ends the whole job, so the calls here return only on success.
namespace warpweave::batch::transport {
namespace {

/// MPI's own waits spin, which would take a core from the ranks that still work.
void sleep_until_all_arrive() {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &request);
  for (int done = 0; !done;) {
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (!done) std::this_thread::sleep_for(std::chrono::microseconds(500));
  }
}

}  // namespace

Place start() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  if (provided < MPI_THREAD_FUNNELED) {
    MPI_Finalize();
    throw SystemError("this MPI library allows no threads; use --shard in place of mpirun");
  }
  Place place;
  MPI_Comm_rank(MPI_COMM_WORLD, &place.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &place.size);
  return place;
}

// mpirun kills all ranks when one fails, so none may leave before the leader has said why.
void stop() {
  sleep_until_all_arrive();
  MPI_Finalize();
}

std::vector<std::string> exchange(std::string_view message, int ranks) {
  sleep_until_all_arrive();
  const std::uint64_t length = message.size();
  std::vector<std::uint64_t> sizes(ranks);
  MPI_Allgather(&length, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  // MPI counts in int. Every rank has the same sizes, so all of them throw or none.
  if (std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0}) > std::numeric_limits<int>::max())
    throw SystemError("the ranks have more than 2 GiB to tell each other; run this without mpirun");
  const std::vector<int> lengths(sizes.begin(), sizes.end());
  std::vector<int> starts(ranks + 1);
  std::partial_sum(lengths.begin(), lengths.end(), starts.begin() + 1);
  std::string all(starts.back(), '\0');
  MPI_Allgatherv(message.data(), static_cast<int>(length), MPI_BYTE, all.data(), lengths.data(),
                 starts.data(), MPI_BYTE, MPI_COMM_WORLD);
  std::vector<std::string> messages(ranks);
  for (int rank = 0; rank < ranks; ++rank) messages[rank] = all.substr(starts[rank], lengths[rank]);
  return messages;
}

}  // namespace warpweave::batch::transport
