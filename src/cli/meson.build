cli11 = dependency('CLI11', required: get_option('cli'), allow_fallback: get_option('cli').enabled(), include_type: 'system')
with_cli = cli11.found() and boost_json.found()
if not with_cli
  subdir_done()
endif

uses = [emskit_image_dep, json_layer, fuzz_vectors]
defines = []
if sqlite.found()
  uses += emskit_sqlite_dep
  defines += '-DEMSKIT_WITH_SQLITE'
endif
if hiredis.found()
  uses += emskit_redis_dep
  defines += '-DEMSKIT_WITH_REDIS'
endif

commands = static_library(
  'commands',
  files(
    'commands/convert.cpp',
    'commands/count.cpp',
    'commands/decode.cpp',
    'commands/encode.cpp',
    'commands/encode_input.cpp',
    'commands/inspect.cpp',
    'commands/message_encoder.cpp',
    'commands/vectors.cpp',
    'files/extractor.cpp',
    'files/files.cpp',
    'files/html.cpp',
    'files/pdu_stream.cpp',
    'files/pipeline.cpp',
    'files/stores.cpp',
    'json/message_from_json.cpp',
    'options/arguments.cpp',
    'options/limits.cpp',
    'options/manual.cpp',
    'options/suggestions.cpp',
    'options/values.cpp',
    'signals.cpp',
    'terminal/layout.cpp',
    'terminal/presenter.cpp',
    'terminal/report.cpp',
    'terminal/terminal.cpp',
  ),
  cpp_args: defines,
  gnu_symbol_visibility: 'inlineshidden',
  dependencies: uses,
  include_directories: private_headers,
)

# These two are not optimised: the time of `send` and `receive` goes to the libraries and the network.
channel = static_library(
  'channel',
  'link/channel.cpp',
  cpp_args: tls_defines,
  gnu_symbol_visibility: 'inlineshidden',
  dependencies: [boost, openssl, threads],
  include_directories: [public_headers, private_headers],
  override_options: ['optimization=0'],
)

link_commands = static_library(
  'link_commands',
  files(
    'commands/message_stream.cpp',
    'commands/receive.cpp',
    'commands/send.cpp',
    'commands/send_report.cpp',
    'link/connection.cpp',
    'link/link_settings.cpp',
    'link/statistics.cpp',
  ),
  gnu_symbol_visibility: 'inlineshidden',
  dependencies: uses,
  include_directories: private_headers,
  override_options: ['optimization=0'],
)

# Relative, so that the prefix may be moved.
path_to_libraries = '$ORIGIN'
foreach level : get_option('bindir').split('/')
  path_to_libraries = path_to_libraries / '..'
endforeach
path_to_libraries = path_to_libraries / get_option('libdir')

options = static_library(
  'options',
  files(
    'main.cpp',
    'parser/convert_options.cpp',
    'parser/count_options.cpp',
    'parser/decode_options.cpp',
    'parser/encode_options.cpp',
    'parser/inspect_options.cpp',
    'parser/link_options.cpp',
    'parser/shared_options.cpp',
    'parser/vectors_options.cpp',
  ),
  cpp_args: '-DEMSKIT_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [cli11, uses],
  include_directories: private_headers,
  # Parsing options gains nothing from the time that optimising CLI11 takes.
  override_options: ['optimization=0'],
)

emskit_command = executable(
  'emskit',
  # The linker keeps its first copy of each template function, so the optimised code must come first.
  link_whole: [commands, link_commands, channel, options],
  dependencies: [cli11, uses],
  install: true,
  install_rpath: path_to_libraries,
)
