# What lets other projects find the installed libraries. `emskit` is all of them; `emskit-base` and the rest are one each.
pkgconfig = import('pkgconfig')
is_static = get_option('default_library') == 'static'
c_interfaces = ['c', 'fuzz']
cpp_libraries = []
foreach name, installed : installed_libraries
  cpp_libraries += name in c_interfaces ? [] : name
endforeach

cmake_targets = []
foreach name, installed : installed_libraries
  # A program that uses a C interface sees no C++, and names the libraries behind it only to link them statically.
  needs = name == 'base' ? [] : ['base']
  if name in c_interfaces and not is_static
    needs = []
  elif name == 'c'
    needs = cpp_libraries
  endif
  packages = []
  cmake_links = []
  foreach needed : needs
    packages += 'emskit-' + needed
    cmake_links += (name in c_interfaces ? '$<LINK_ONLY:emskit::@0@>' : 'emskit::@0@').format(needed)
  endforeach

  pkgconfig.generate(
    name: 'emskit-' + name,
    description: installed['description'],
    libraries: ['-L${libdir}', '-l' + installed['library'].name()] + (is_static ? installed['links'] : []),
    libraries_private: is_static ? [] : installed['links'],
    requires: packages,
  )
  cmake_targets += 'emskit_import(@0@ @1@ @2@ "@3@")'.format(
    name,
    name in c_interfaces ? 'C' : 'CXX',
    fs.name(installed['library'].full_path()),
    ';'.join(cmake_links + (is_static ? installed['links'] : [])),
  )
endforeach

everything = []
product = []
foreach name, installed : installed_libraries
  everything += 'emskit-' + name
  product += installed['library']
endforeach
pkgconfig.generate(name: 'emskit', description: 'SMS and EMS messages, drawings included', requires: everything)

# The package finds its files from where it lies, so that the prefix may be moved.
package_folder = get_option('libdir') / 'cmake' / 'emskit'
foreach name : ['emskit-config.cmake', 'emskit-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {
      'VERSION': meson.project_version(),
      'NEEDS_BOOST': get_option('own_result') ? '0' : '1',
      'LIBRARY_TYPE': is_static ? 'STATIC' : 'SHARED',
      'PACKAGE_FOLDER': get_option('prefix') / package_folder,
      'INCLUDE_FOLDER': get_option('prefix') / get_option('includedir'),
      'TARGETS': '\n'.join(cmake_targets),
    },
    install_dir: package_folder,
  )
endforeach

# The command writes these from its own options, so they cannot fall behind it.
if with_cli and meson.can_run_host_binaries()
  foreach kind, place : {
    'man': ['emskit.1', get_option('mandir') / 'man1'],
    'bash': ['emskit', get_option('datadir') / 'bash-completion/completions'],
    'zsh': ['_emskit', get_option('datadir') / 'zsh/site-functions'],
    'fish': ['emskit.fish', get_option('datadir') / 'fish/vendor_completions.d'],
  }
    product += custom_target(kind, command: [emskit_command, 'manual', kind], output: place[0], capture: true, install: true, install_dir: place[1])
  endforeach
endif

# All that is installed, without the tests.
alias_target('product', with_cli ? product + emskit_command : product)

install_subdir('../docs', install_dir: get_option('datadir') / 'doc/emskit', exclude_files: 'examples/meson.build', exclude_directories: 'doxygen')
install_data('../README.md', '../CONTRIBUTING.md', '../LICENSE', install_dir: get_option('datadir') / 'doc/emskit')
