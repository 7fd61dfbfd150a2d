project('sqlite3', 'c', version: '3.40.1', default_options: ['werror=false', 'warning_level=0'])
sqlite3_dep = declare_dependency(
  link_with: static_library('sqlite3', 'sqlite3.c', c_args: ['-DHAVE_USLEEP', '-DSQLITE_OMIT_LOAD_EXTENSION'], pic: true),
  include_directories: '.',
  dependencies: dependency('threads'),
)
