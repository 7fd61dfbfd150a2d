# Each of these is run here with no arguments, and must succeed.
examples = ['formatted', 'meet_here', 'open_cvg', 'plain_text', 'without_svg']

foreach name : examples
  program = executable(
    name,
    name + '.cpp',
    # The README's program must be clean under a user's -Wall -Wextra.
    cpp_args: name == 'meet_here' ? ['-Wmissing-field-initializers'] : [],
    dependencies: emskit_all_dep,
    override_options: ['optimization=0'],
  )
  test('example_' + name, program, suite: 'docs', workdir: meson.current_source_dir(), timeout: test_settings['timeout'])
endforeach
