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
  'pdu': {'sources': files('gammu.cpp', 'pdu_bench.cpp'), 'uses': [tpdu_layer, gammu, osmocom]},
  # The vector and portable loops are private, so this one links the layer itself.
  'septets': {'sources': files('septets_bench.cpp'), 'uses': [text_layer]},
}

foreach name, bench : benchmarks
  program = executable(name + '_bench', bench['sources'], dependencies: [bench_support, bench['uses']], kwargs: bench_settings)
  benchmark(name, program, env: test_environment, timeout: 600)
endforeach
