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

  # Release 0.1.0's script comes from the repository's history, which a copy of the sources may not have.
  git = find_program('git', required: false)
  release_script = '0fb07e9:src/reassembly/redis/partition.lua'
  in_repository = ['-C', meson.project_source_root()]
  if git.found() and run_command(git, in_repository, 'cat-file', '-e', release_script, check: false).returncode() == 0
    configure_file(output: 'release_0_1_0.lua', command: [git, in_repository, 'show', release_script], capture: true)
    redis_bench = executable(
      'redis_bench',
      'redis_bench.cpp',
      cpp_args: '-DEMSKIT_RELEASE_SCRIPT="@0@"'.format(meson.current_build_dir() / 'release_0_1_0.lua'),
      dependencies: [bench_support, redis_layer],
      kwargs: bench_settings,
    )
    benchmark('redis', python, args: [with_redis, redis_bench], env: test_environment, timeout: 600)
  else
    message('The benchmark `redis` is left out: it needs git, and the commit of release 0.1.0.')
  endif
endif

if with_cli and sqlite.found()
  receive_bench = files('receive_bench.py')
  benchmark('receive', python, args: [receive_bench, emskit_command], env: test_environment, timeout: 1200)
endif
