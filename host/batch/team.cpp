#include "host/batch/team.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <exception>

#include "host/batch/transport.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
namespace {

constexpr char input_fault = 'I';
constexpr char system_fault = 'S';

int from_mpirun(const char* variable, int otherwise) {
  const char* const value = std::getenv(variable);
  return value ? static_cast<int>(formats::parse_integer(value).value_or(otherwise)) : otherwise;
}

}  // namespace

Team::Team(Members members) {
  if (members == Members::this_process || from_mpirun("OMPI_COMM_WORLD_SIZE", 1) <= 1) return;
  const transport::Place place = transport::start();
  rank_ = place.rank;
  size_ = place.size;
  local_rank_ = from_mpirun("OMPI_COMM_WORLD_LOCAL_RANK", 0);
  local_size_ = from_mpirun("OMPI_COMM_WORLD_LOCAL_SIZE", 1);
}

Team::~Team() {
  if (size_ > 1) transport::stop();
}

std::vector<std::string> Team::exchange(std::string_view message) const {
  if (size_ > 1) return transport::exchange(message, size_);
  return {std::string(message)};
}

void Team::together(const std::function<void()>& work) const {
  if (size_ == 1) {
    work();
    return;
  }
  const std::string speaker = leads() ? "" : fmt::format("rank {}: ", rank_);
  std::string fault;
  try {
    work();
  } catch (const InputError& error) {
    fault = input_fault + speaker + error.what();
  } catch (const std::exception& error) {
    fault = system_fault + speaker + error.what();
  }
  for (const std::string& any : exchange(fault)) {
    if (any.starts_with(input_fault)) throw InputError(any.substr(1));
    if (any.starts_with(system_fault)) throw SystemError(any.substr(1));
  }
}

}  // namespace warpweave::batch
