pending_bench = executable(
  'pending_bench',
  'pending_bench.cpp',
  dependencies: [bench_support, reassembly_layer],
  kwargs: bench_settings,
)
benchmark('pending', pending_bench, env: test_environment, timeout: 600)

if sqlite.found() and hiredis.found()
  stores_bench = executable(
    'stores_bench',
    'stores_bench.cpp',
    dependencies: [bench_support, sqlite_layer, redis_layer],
    kwargs: bench_settings,
  )
  benchmark('stores', python, args: [with_redis, stores_bench], env: test_environment, timeout: 600)

  steady_bench = executable(
    'steady_bench',
    'steady_bench.cpp',
    dependencies: [bench_support, sqlite_layer, redis_layer],
    kwargs: bench_settings,
  )
  benchmark('steady', python, args: [with_redis, steady_bench], env: test_environment, timeout: 900)
endif

if with_cli and sqlite.found()
  receive_bench = files('receive_bench.py')
  benchmark('receive', python, args: [receive_bench, emskit_command], env: test_environment, timeout: 1200)
endif
