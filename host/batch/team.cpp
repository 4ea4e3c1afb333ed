#include "host/batch/team.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <exception>

#include "host/batch/transport.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
namespace {

/// A message begins with one of these. The second is followed by the rank's fault, if it had one.
constexpr char at_work = 'W';
constexpr char at_end = 'E';

constexpr char input_fault = 'I';
constexpr char system_fault = 'S';

int from_mpirun(const char* variable, int otherwise) {
  const char* const value = std::getenv(variable);
  return value ? static_cast<int>(formats::parse_integer(value).value_or(otherwise)) : otherwise;
}

/// What `work` threw, as a message. Empty if nothing.
std::string fault_of(const std::function<void()>& work, int rank) {
  const std::string speaker = rank == 0 ? "" : fmt::format("rank {}: ", rank);
  try {
    work();
  } catch (const InputError& error) {
    return input_fault + speaker + error.what();
  } catch (const std::bad_alloc&) {
    return system_fault + speaker + "out of memory";
  } catch (const std::exception& error) {
    return system_fault + speaker + error.what();
  }
  return {};
}

void throw_if_fault(const std::string& fault) {
  if (fault.starts_with(input_fault)) throw InputError(fault.substr(1));
  if (fault.starts_with(system_fault)) throw SystemError(fault.substr(1));
}

bool is_at_end(const std::string& message) { return message.front() == at_end; }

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
  if (size_ == 1) return {std::string(message)};
  std::vector<std::string> messages = transport::exchange(std::string(1, at_work).append(message), size_);
  if (const auto ended = std::find_if(messages.begin(), messages.end(), is_at_end); ended != messages.end()) {
    throw_if_fault(ended->substr(1));
    throw SystemError(fmt::format("rank {} has ended before the others", ended - messages.begin()));
  }
  for (std::string& any : messages) any.erase(0, 1);
  return messages;
}

void Team::together(const std::function<void()>& work) const {
  if (size_ == 1) return work();
  for (const std::string& fault : exchange(fault_of(work, rank_))) throw_if_fault(fault);
}

void Team::run(const std::function<void()>& work) const {
  if (size_ == 1) return work();
  const std::string last_word = at_end + fault_of(work, rank_);
  std::vector<std::string> messages;
  do {
    messages = transport::exchange(last_word, size_);
  } while (!std::all_of(messages.begin(), messages.end(), is_at_end));
  for (const std::string& message : messages) throw_if_fault(message.substr(1));
}

}  // namespace warpweave::batch
