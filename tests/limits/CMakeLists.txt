include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_large_jobs test_refusals)
