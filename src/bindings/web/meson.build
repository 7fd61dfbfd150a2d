# A module with no JavaScript of Emscripten's: src/module.ts gives it the few system calls that it needs.
exported = ['_malloc', '_free']
foreach declaration : fs.read(meson.project_source_root() / 'include/emskit/emskit.h').split('(')
  name = declaration.split(' ')[-1]
  if name.startswith('emskit_') and not exported.contains('_' + name)
    exported += '_' + name
  endif
endforeach

executable(
  'emskit',
  name_suffix: 'wasm',
  link_whole: c_part,
  dependencies: every_layer,
  link_args: [
    '--no-entry',
    '-sSTANDALONE_WASM',
    '-sALLOW_MEMORY_GROWTH',
    '-sSTACK_SIZE=4MB',
    '-sEXPORTED_FUNCTIONS=' + ','.join(exported),
    '-sASSERTIONS=0',
    # Above this level Emscripten runs Binaryen's optimiser, and conda-forge pairs it with one that it cannot drive.
    '-O1',
    '-g0',
  ],
)
