include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_stored)
# For the helpers of test_schemas.
set_tests_properties(stored.stored PROPERTIES
  ENVIRONMENT_MODIFICATION PYTHONPATH=path_list_append:${PROJECT_SOURCE_DIR}/tests/inputs)
if(TARGET warpweave_view)
  set_property(TEST stored.stored APPEND PROPERTY ENVIRONMENT WARPWEAVE_VIEW=$<TARGET_FILE:warpweave_view>)
endif()
