add_test(NAME bench.cases COMMAND warpweave_bench --check=cpu)
warpweave_cuda_test(bench_cases COMMAND warpweave_bench --check=cuda)

include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_report)
