kannel_service = executable(
  'kannel_service',
  'kannel_service.cpp',
  dependencies: [reassembly_layer, transport_layer],
  kwargs: test_program_settings,
)
gateway_programs = [emskit_command, kannel_service]
gateway_environment = test_environment
gateway_environment.set('EMSKIT', emskit_command.full_path())
gateway_environment.set('EMSKIT_KANNEL_SERVICE', kannel_service.full_path())

if sqlite.found()
  gateway_example = executable(
    'gateway',
    meson.project_source_root() / 'docs/examples/gateway.cpp',
    dependencies: [emskit_json_dep, emskit_sqlite_dep],
    override_options: ['optimization=0'],
  )
  gateway_programs += gateway_example
  gateway_environment.set('EMSKIT_GATEWAY', gateway_example.full_path())
endif

test(
  'gateway',
  python,
  args: files('gateway_test.py'),
  depends: gateway_programs,
  suite: 'interop',
  kwargs: test_settings + {'env': gateway_environment},
)
