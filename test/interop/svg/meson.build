svg_tool = executable('svg_tool', files('tool.cpp'), dependencies: image_layer, kwargs: test_program_settings)
svg_programs = [svg_tool]
svg_environment = test_environment
svg_environment.set('EMSKIT_SVG_TOOL', svg_tool.full_path())
if with_cli
  svg_programs += emskit_command
  svg_environment.set('EMSKIT', emskit_command.full_path())
endif
foreach cases : ['Viewers', 'Codecs']
  test(
    'svg_' + cases.to_lower(),
    python,
    args: [files('viewers_test.py'), cases + '.'],
    depends: svg_programs,
    suite: 'interop',
    kwargs: test_settings + {'env': svg_environment},
  )
endforeach
