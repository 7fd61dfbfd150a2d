test_framework = declare_dependency(dependencies: boost_test, compile_args: '-DBOOST_TEST_DYN_LINK')
test_support = declare_dependency(
  link_whole: static_library(
    'test_support',
    files('main.cpp', 'support.cpp'),
    dependencies: [test_framework, core_layer],
    kwargs: test_program_settings,
  ),
  dependencies: [test_framework, core_layer],
)
