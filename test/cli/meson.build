names = ['encode', 'decode', 'attach', 'raster', 'fidelity', 'output', 'pasted', 'payload', 'vectors', 'ems_corpus', 'receipt']
# Under a sanitizer, the draft formats' own tests run the same code in far less time.
if get_option('b_sanitize') == 'none'
  names += 'drafts'
endif
foreach name : names
  test('cli_' + name, python, args: files(name + '_test.py'), suite: 'cli', kwargs: command_test_settings)
endforeach
