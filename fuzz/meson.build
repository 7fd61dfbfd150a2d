# The targets use the libraries as any program would. They are built for the replay test, and for an engine if one is set.
fuzzing_engine = get_option('fuzzing_engine')
if fuzzing_engine == '' and not boost_test.found()
  subdir_done()
endif

names = ['tpdu', 'header', 'lzss', 'join', 'reassembler', 'smpp', 'kannel', 'transcript', 'scanner', 'wrappers', 'payload']
sources = files('choices.cpp', 'elements.cpp', 'promises.cpp', 'target.cpp', 'traffic.cpp')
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
foreach name : names
  sources += files('targets' / name + '.cpp')
endforeach
names += ['smpp_session', 'modem_session']
sources += files('targets/sessions.cpp')
if with_image
  names += ['wvg', 'line_drawing', 'biji', 'cvg', 'svg', 'raster_file', 'pixels', 'gzip']
  sources += files('pictures.cpp', 'targets/codecs.cpp', 'targets/documents.cpp', 'targets/rasters.cpp')
  uses += emskit_image_dep
endif

# Optimising the targets pays only under an engine.
fuzz_settings = {
  'include_directories': [public_headers, private_headers, include_directories('.')],
  'override_options': fuzzing_engine == '' ? ['optimization=0'] : [],
}
fuzz_targets = declare_dependency(
  link_whole: static_library(
    'fuzz_targets',
    sources,
    cpp_args: '-DEMSKIT_SOURCE_FOLDER="@0@"'.format(meson.project_source_root()),
    dependencies: uses,
    kwargs: fuzz_settings,
  ),
  dependencies: uses,
)

if boost_test.found()
  replay = executable('replay_test', 'replay_test.cpp', dependencies: [test_support, fuzz_targets], kwargs: test_program_settings)
  test('replay', replay, suite: 'fuzz', kwargs: test_settings)
endif

if fuzzing_engine != ''
  fuzzers = [executable('write_seeds', 'write_seeds.cpp', dependencies: fuzz_targets, kwargs: fuzz_settings)]
  foreach name : names
    fuzzers += executable(
      name + '_fuzzer',
      'entry.cpp',
      cpp_args: '-DEMSKIT_FUZZ_TARGET="@0@"'.format(name),
      link_args: fuzzing_engine.split(),
      dependencies: fuzz_targets,
      kwargs: fuzz_settings,
    )
  endforeach
  alias_target('fuzzers', fuzzers)
endif
