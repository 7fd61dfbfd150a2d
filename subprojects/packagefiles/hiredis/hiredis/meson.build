# The headers are included as <hiredis/NAME.h>.
foreach name : ['alloc.h', 'hiredis.h', 'read.h', 'sds.h']
  configure_file(input: '..' / name, output: name, copy: true)
endforeach
