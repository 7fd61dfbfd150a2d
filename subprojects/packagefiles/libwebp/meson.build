# The decoder and the demuxer, in portable C. With an empty config.h, libwebp uses no vector instructions.
project('libwebp', 'c', version: '1.6.0', default_options: ['werror=false', 'warning_level=0'])
subdir('src/webp')
sources = files('src/demux/anim_decode.c', 'src/demux/demux.c', 'src/utils/palette.c', 'src/utils/utils.c')
foreach part : ['alpha', 'buffer', 'frame', 'idec', 'io', 'quant', 'tree', 'vp8', 'vp8l', 'webp']
  sources += 'src/dec/@0@_dec.c'.format(part)
endforeach
foreach part : ['alpha_processing', 'cpu', 'dec', 'dec_clip_tables', 'filters', 'lossless', 'rescaler', 'upsampling', 'yuv']
  sources += 'src/dsp/@0@.c'.format(part)
endforeach
foreach part : ['bit_reader', 'color_cache', 'huffman', 'quant_levels_dec', 'random', 'rescaler', 'thread']
  sources += 'src/utils/@0@_utils.c'.format(part)
endforeach
libwebpdemux_dep = declare_dependency(
  link_with: static_library('webpdemux', sources, c_args: '-DHAVE_CONFIG_H', pic: true, override_options: ['unity=off']),
  include_directories: 'src',
)
