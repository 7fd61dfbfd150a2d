foreach name : ['encode', 'decode', 'attach', 'raster', 'drafts', 'fidelity', 'output', 'pasted', 'payload', 'vectors', 'ems_corpus', 'receipt']
  test('cli_' + name, python, args: files(name + '_test.py'), suite: 'cli', kwargs: command_test_settings)
endforeach
