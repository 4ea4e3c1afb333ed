find_package(rapidcheck REQUIRED)

add_executable(solver_test
  any_puzzle.cpp api_test.cpp behaviour_test.cpp diagnosis_test.cpp engine_test.cpp goals_test.cpp groups_test.cpp
  large_maps_test.cpp property_test.cpp puzzles.cpp reference.cpp same_maps_test.cpp watch_test.cpp
  ../editor/editor_test.cpp ../editor/history_test.cpp)
target_compile_definitions(solver_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(solver_test PRIVATE warpweave_internal GTest::gtest_main PkgConfig::highway rapidcheck)
warpweave_join_sources(solver_test)
# The tests' own code takes longer to optimise than to run.
target_compile_options(solver_test PRIVATE -O1)
# softgpu stands in for the shared runtime.
set_target_properties(solver_test PROPERTIES CUDA_RUNTIME_LIBRARY Shared)

gtest_discover_tests(solver_test TEST_FILTER -Cuda* NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST)

warpweave_cuda_test(behaviour COMMAND solver_test --gtest_filter=Cuda/Api.*:Cuda/Behaviour.*:Cuda/Sweeps.*)
warpweave_cuda_test(control SOFTGPU --seed 1 --racecheck
  COMMAND solver_test --gtest_filter=Cuda/Goals.*:Cuda/Groups.*:Cuda/Diagnosis.*:Cuda/Filling.*:Cuda/Watching.*)
warpweave_cuda_test(properties SOFTGPU --seed 1 --racecheck COMMAND solver_test --gtest_filter=Cuda/Property.*:Cuda/Workspaces.*)
warpweave_cuda_test(same_maps SOFTGPU --seed 0 --racecheck COMMAND solver_test --gtest_filter=CudaSameMaps.AsOnTheCpu)
foreach(seed 2 3)
  warpweave_cuda_test(same_maps_shuffled_${seed} SOFTGPU --seed ${seed} --racecheck
    COMMAND solver_test --gtest_filter=CudaSameMaps.*)
endforeach()
