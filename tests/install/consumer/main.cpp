#include <cstdio>
#include <warpweave/model.hpp>

int main(int /*count*/, char** arguments) try {
  const warpweave::Model model(arguments[1]);
  const warpweave::Problem problem = model.problem({32, 32});
  model.save(problem, warpweave::Solver(problem).solve(1), arguments[2]);
} catch (const warpweave::InputError& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
