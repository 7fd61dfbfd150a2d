# The targets call only what the libraries export. They are built for the replay test, and for an engine if one is set.
fuzzing_engine = get_option('fuzzing_engine')
if fuzzing_engine == '' and not boost_test.found()
  subdir_done()
endif

# After each input an engine reads the counters of all the code in its program, so a quick target is linked with little
# else. Each group gives its targets, their sources, and what their fuzzers link.
fuzz_groups = {
  'messages': {
    'names': ['tpdu', 'header', 'lzss', 'join'],
    'sources': files('targets/header.cpp', 'targets/join.cpp', 'targets/lzss.cpp', 'targets/tpdu.cpp'),
    'uses': [message_layer],
  },
}

names = ['reassembler', 'smpp', 'kannel', 'transcript', 'scanner', 'wrappers', 'payload']
uses = [emskit_dep]
if with_cli
  names += 'json'
  uses += declare_dependency(link_with: commands, dependencies: json_layer)
endif
gammu_peer = dependency('gammu', required: false, include_type: 'system')
if gammu_peer.found()
  names += 'gammu'
  uses += gammu_peer
endif
sources = files('targets/sessions.cpp')
foreach name : names
  sources += files('targets' / name + '.cpp')
endforeach
fuzz_groups += {'transports': {'names': names + ['smpp_session', 'modem_session'], 'sources': sources, 'uses': uses}}

if with_image
  uses += emskit_image_dep
  fuzz_groups += {
    'render': {'names': ['render'], 'sources': files('targets/render.cpp'), 'uses': [image_layer]},
    'drawings': {
      'names': ['wvg', 'line_drawing', 'biji', 'cvg', 'svg', 'raster_file', 'pixels', 'gzip'],
      'sources': files('pictures.cpp', 'targets/codecs.cpp', 'targets/documents.cpp', 'targets/rasters.cpp'),
      'uses': [emskit_image_dep],
    },
  }
endif

# Optimising the targets pays only under an engine.
fuzz_settings = {
  'include_directories': [public_headers, private_headers, include_directories('.')],
  'override_options': fuzzing_engine == '' ? ['optimization=0'] : [],
}
# The branches of our own assertions would teach libFuzzer nothing. The slower groups keep theirs, since some
# hold a model whose states are worth exploring.
unguided = fuzzing_engine == '-fsanitize=fuzzer' ? ['-fno-sanitize=fuzzer-no-link', '-Wno-unused-command-line-argument'] : []
fuzz_support = static_library(
  'fuzz_support',
  files('choices.cpp', 'promises.cpp', 'target.cpp'),
  cpp_args: [unguided, '-DEMSKIT_SOURCE_FOLDER="@0@"'.format(meson.project_source_root())],
  dependencies: boost,
  kwargs: fuzz_settings,
)
fuzz_traffic = static_library(
  'fuzz_traffic',
  files('elements.cpp', 'traffic.cpp'),
  cpp_args: unguided,
  dependencies: boost,
  kwargs: fuzz_settings,
)

fuzzers = []
every_group = []
foreach group_name, group : fuzz_groups
  headers = []
  foreach used : group['uses']
    headers += used.partial_dependency(compile_args: true, includes: true)
  endforeach
  tracing = group_name == 'messages' ? unguided : untraced
  part = static_library('fuzz_' + group_name, group['sources'], cpp_args: tracing, dependencies: headers, kwargs: fuzz_settings)
  targets = declare_dependency(link_whole: part, link_with: [fuzz_traffic, fuzz_support])
  every_group += targets
  foreach name : fuzzing_engine == '' ? [] : group['names']
    fuzzers += executable(
      name + '_fuzzer',
      'entry.cpp',
      cpp_args: '-DEMSKIT_FUZZ_TARGET="@0@"'.format(name),
      link_args: fuzzing_engine.split(),
      dependencies: [targets, group['uses']],
      kwargs: fuzz_settings,
    )
  endforeach
endforeach

if boost_test.found()
  replay = executable('replay_test', 'replay_test.cpp', dependencies: [test_support, every_group, uses], kwargs: test_program_settings)
  test('replay', replay, suite: 'fuzz', kwargs: test_settings)
endif

if fuzzing_engine != ''
  fuzzers += executable('write_seeds', 'write_seeds.cpp', dependencies: [every_group, uses], kwargs: fuzz_settings)
  alias_target('fuzzers', fuzzers)
endif
