svg_tool = executable('svg_tool', files('tool.cpp'), dependencies: image_layer, kwargs: test_program_settings)
svg_programs = [svg_tool]
svg_environment = test_environment
svg_environment.set('EMSKIT_SVG_TOOL', svg_tool.full_path())
if with_cli
  svg_programs += emskit_command
  svg_environment.set('EMSKIT', emskit_command.full_path())
endif
# The second compares whole folders of pictures, which takes too long under a sanitizer.
foreach cases : get_option('b_sanitize') == 'none' ? ['Viewers', 'Codecs'] : ['Viewers']
  test(
    'svg_' + cases.to_lower(),
    python,
    args: [files('viewers_test.py'), cases + '.'],
    depends: svg_programs,
    suite: 'interop',
    kwargs: test_settings + {'env': svg_environment},
  )
endforeach
