# It builds the base library again, so it runs only when asked for: meson test --suite install
if get_option('b_sanitize') == 'none' and not meson.is_subproject()
  test(
    'install',
    python,
    args: files('install_test.py'),
    suite: 'install',
    is_parallel: false,
    workdir: meson.project_build_root(),
    kwargs: command_test_settings + {'timeout': 1800},
  )
  add_test_setup('quick', exclude_suites: ['install', 'wheel', 'web'], is_default: true)
endif
