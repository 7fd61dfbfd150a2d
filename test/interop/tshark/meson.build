tshark_cases = executable(
  'tshark_cases',
  files('cases.cpp'),
  dependencies: [message_layer, boost_test],
  kwargs: test_program_settings,
)
tshark_environment = test_environment
tshark_environment.set('EMSKIT_TSHARK_CASES', tshark_cases.full_path())
test(
  'tshark',
  python,
  args: files('tshark_test.py'),
  depends: tshark_cases,
  suite: 'interop',
  kwargs: test_settings + {'env': tshark_environment},
)
