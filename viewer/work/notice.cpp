#include "viewer/work/notice.hpp"

#include "warpweave/error.hpp"

namespace warpweave::viewer {

Notice notice_of_exception() {
  using cli::ExitCode;
  using Kind = Notice::Kind;
  try {
    throw;
  } catch (const NoResult& failure) {
    const std::string reason = failure.what();
    if (failure.outcome() == Outcome::impossible)
      return {Kind::failure, "impossible: " + reason, ExitCode::impossible};
    if (failure.outcome() == Outcome::out_of_budget)
      return {Kind::failure, "out of budget: " + reason, ExitCode::out_of_budget};
    return {Kind::news, reason, ExitCode::out_of_budget};
  } catch (const InputError& error) {
    return {Kind::failure, error.what(), ExitCode::bad_input};
  } catch (const std::bad_alloc&) {
    return {Kind::failure, "out of memory", ExitCode::system_failure};
  } catch (const std::exception& error) {
    return {Kind::failure, error.what(), ExitCode::system_failure};
  }
}

}  // namespace warpweave::viewer
