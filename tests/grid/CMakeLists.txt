include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_bending test_growth)
# For the helpers of test_schemas.
set_tests_properties(grid.bending PROPERTIES
  ENVIRONMENT_MODIFICATION PYTHONPATH=path_list_append:${PROJECT_SOURCE_DIR}/tests/inputs)
