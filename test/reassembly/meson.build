unit_tests += {
  'reassembly': {
    'sources': files('corpus_test.cpp', 'keyed_hash_test.cpp', 'reassembler_test.cpp'),
    'uses': [reassembly_layer],
  },
}

sanitized = get_option('b_sanitize') != 'none'
load_test = executable(
  'reassembly_load_test',
  'load_test.cpp',
  cpp_args: '-DSANITIZED=@0@'.format(sanitized),
  dependencies: [test_support, reassembly_layer],
  include_directories: test_program_settings['include_directories'],
)
test('reassembly_load', load_test, suite: 'unit', kwargs: test_settings)

# Only reassembly keeps state between calls, so only that is compiled again for ThreadSanitizer. The probe is run
# because some kernels lay out memory in a way that older sanitizers refuse.
thread_sanitizer = declare_dependency(compile_args: '-fsanitize=thread', link_args: '-fsanitize=thread')
if not sanitized and meson.can_run_host_binaries()
  probe = compiler.run('int main() {}', dependencies: thread_sanitizer, name: 'ThreadSanitizer')
  if probe.compiled() and probe.returncode() == 0
    races_test = executable(
      'reassembly_races_test',
      ['load_test.cpp', reassembly_sources],
      cpp_args: '-DSANITIZED=true',
      dependencies: [test_support, message_layer, threads, thread_sanitizer],
      include_directories: test_program_settings['include_directories'],
      override_options: ['optimization=1', 'unity=on', 'b_lundef=false'],
    )
    test('reassembly_races', races_test, suite: 'unit', kwargs: test_settings)
  endif
endif

# One suite, run on every store that this build has.
store_sources = files('backends.cpp', 'repeats_test.cpp', 'rules_test.cpp', 'simulation_test.cpp')
store_layers = [reassembly_layer]
if sqlite.found()
  store_sources += files('sqlite_test.cpp')
  store_layers += declare_dependency(dependencies: sqlite_layer, compile_args: '-DWITH_SQLITE')
endif
if hiredis.found()
  store_sources += files('redis_test.cpp')
  store_layers += declare_dependency(dependencies: redis_layer, compile_args: '-DWITH_REDIS')
endif
if sqlite.found() or hiredis.found()
  store_sources += files('durability_test.cpp', 'sample.cpp')
endif
stores_test = executable(
  'stores_test',
  store_sources,
  dependencies: [test_support, store_layers],
  kwargs: test_program_settings,
)
with_redis = files('with_redis.py')
test('stores', python, args: [with_redis, stores_test], suite: 'unit', kwargs: test_settings)
