stores_environment = test_environment
stores_environment.set('EMSKIT', emskit_command.full_path())
stores_environment.set('EMSKIT_STORES', sqlite.found() ? 'sqlite' : '', hiredis.found() ? 'redis' : '', separator: ' ')
test(
  'shared_stores',
  python,
  args: files('stores_test.py'),
  depends: emskit_command,
  suite: 'interop',
  kwargs: test_settings + {'env': stores_environment},
)
