link_environment = command_environment
link_environment.append('PYTHONPATH', meson.project_source_root() / 'test/cli')
link_environment.set('EMSKIT_TLS', openssl.found().to_string())

# The tests of `receive` need a durable store.
names = sqlite.found() ? ['smpp', 'modem'] : []
if hiredis.found()
  names += 'redis_tls'
endif
foreach name : names
  test(
    name + '_link',
    python,
    args: files(name + '_test.py'),
    suite: 'interop',
    kwargs: command_test_settings + {'env': link_environment},
  )
endforeach
