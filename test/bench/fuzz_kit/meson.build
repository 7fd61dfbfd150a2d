clang = find_program('clang-19', required: false)
if with_cli and clang.found()
  benchmark(
    'fuzz_kit',
    python,
    args: [files('planted_faults.py'), clang.full_path(), emskit_command, libemskit_fuzz],
    env: test_environment,
    timeout: 1200,
  )
endif
