# The parts of the script become one raw string literal that router.cpp includes.
script_parts = files(
  'lua/01_call.lua',
  'lua/02_state.lua',
  'lua/03_fields.lua',
  'lua/04_confirm.lua',
  'lua/05_hand_over.lua',
  'lua/06_history.lua',
  'lua/07_queues.lua',
  'lua/08_pending.lua',
  'lua/09_add.lua',
  'lua/10_other_actions.lua',
)
configure_file(input: script_parts, output: 'script.inc', command: [find_program('join_script.py'), '@OUTPUT@', '@INPUT@'])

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
