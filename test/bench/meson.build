google_benchmark = dependency('benchmark', required: get_option('benchmarks'), include_type: 'system')
gammu = dependency('gammu', required: get_option('benchmarks'), include_type: 'system')
osmocom = dependency('libosmogsm', required: get_option('benchmarks'), include_type: 'system')
zlib = dependency('zlib', required: get_option('benchmarks'))
if not (google_benchmark.found() and gammu.found() and osmocom.found() and zlib.found())
  subdir_done()
endif

bench_settings = {'include_directories': [public_headers, private_headers, include_directories('..')]}
bench_support = declare_dependency(
  link_whole: static_library(
    'bench_support',
    files('main.cpp', 'traffic.cpp'),
    dependencies: [google_benchmark, boost],
    kwargs: bench_settings,
  ),
  dependencies: google_benchmark,
)

# NAME: {sources, uses} becomes the program NAME_bench.
benchmarks = {
  'pdu': {'sources': files('gammu.cpp', 'pdu_bench.cpp'), 'uses': [emskit_dep, gammu, osmocom]},
  'message': {'sources': files('gammu.cpp', 'message_bench.cpp'), 'uses': [emskit_dep, gammu]},
  'threads': {'sources': files('threads_bench.cpp'), 'uses': [emskit_dep]},
  'lzss': {'sources': files('lzss_bench.cpp'), 'uses': [emskit_dep, zlib]},
  # The vector and portable loops are private, so this one links the layer itself.
  'septets': {'sources': files('septets_bench.cpp'), 'uses': [text_layer]},
}

if with_image
  benchmarks += {'encoder': {'sources': files('encoder_bench.cpp'), 'uses': [wvg_encoder_layer, image_layer]}}
endif

if with_cli
  gammu_loop = executable('gammu_loop', 'gammu_loop.cpp', dependencies: gammu)
  paths = declare_dependency(
    compile_args: [
      '-DEMSKIT_COMMAND="@0@"'.format(emskit_command.full_path()),
      '-DEMSKIT_GAMMU_LOOP="@0@"'.format(gammu_loop.full_path()),
      '-DEMSKIT_MAP="@0@"'.format(meson.project_source_root() / 'docs/examples/map.svg'),
    ],
  )
  benchmarks += {
    'command': {'sources': files('command_bench.cpp'), 'uses': [emskit_dep, boost_json, paths], 'runs': [emskit_command, gammu_loop]},
    'growth': {'sources': files('../limits/bombs.cpp', 'growth_bench.cpp'), 'uses': [emskit_image_dep]},
    'drawing': {'sources': files('drawing_bench.cpp'), 'uses': [emskit_image_dep, paths]},
  }
endif

foreach name, bench : benchmarks
  program = executable(name + '_bench', bench['sources'], dependencies: [bench_support, bench['uses']], kwargs: bench_settings)
  benchmark(name, program, depends: bench.get('runs', []), env: test_environment, timeout: 600)
endforeach

subdir('fuzz_kit')
subdir('gateway')
