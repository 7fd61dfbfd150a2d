# Unlike the unit tests, this links the libraries as they are installed, so it also finds what is not exported.
program = executable(
  'api_test',
  files('../support/main.cpp', 'release_0_1_test.cpp', 'release_0_2_0.cpp', 'release_0_2_0_fuzz.cpp', 'release_0_2_0_rasters.cpp'),
  dependencies: [emskit_all_dep, test_framework],
  override_options: ['optimization=0'],
)
test('api', program, suite: 'unit', kwargs: test_settings)
