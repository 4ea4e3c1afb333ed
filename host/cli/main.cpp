#include "host/cli/command.hpp"
#include "host/cli/console.hpp"

int main(int argc, char** argv) {
  using namespace warpweave::cli;
  prepare_process();
  return static_cast<int>(reporting_errors([&] {
    return dispatch({generate_command(), run_command(), grid_command(), dungeon_command(),
                     adventure_command(), mazes_train_command(), mazes_sample_command(), check_command(),
                     inspect_command(), compare_command(), devices_command()},
                    argc, argv);
  }));
}
