# The parts of the script become one raw string literal that router.cpp includes.
script = ''
foreach name : ['1_call', '2_format_1', '3_fields', '4_history', '5_unconfirmed', '6_pending', '7_actions']
  script += fs.read('lua' / name + '.lua')
endforeach
configure_file(
  input: 'script.inc.in',
  output: 'script.inc',
  configuration: {'SCRIPT': script},
)

sources = files('connection.cpp', 'protocol.cpp', 'redis_store.cpp', 'router.cpp', 'tls.cpp', 'url.cpp')
redis_part = static_library('redis_store', sources, cpp_args: tls_defines, dependencies: [boost, hiredis, openssl], kwargs: layer_settings)
redis_layer = declare_dependency(link_with: redis_part, dependencies: [reassembly_layer, hiredis, openssl])

libemskit_redis = library(
  'emskit-redis',
  link_whole: redis_part,
  dependencies: [emskit_dep, hiredis, openssl, threads],
  kwargs: library_settings,
)
emskit_redis_dep = declare_dependency(link_with: libemskit_redis, dependencies: emskit_dep)
