include(BlackBox.cmake)
warpweave_black_box_tests(test_check test_devices.Compare test_devices.Devices test_generate)
