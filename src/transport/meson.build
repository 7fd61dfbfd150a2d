sources = files(
  'kannel.cpp',
  'modem.cpp',
  'payload.cpp',
  'rp.cpp',
  'scanner/announcement.cpp',
  'scanner/collector.cpp',
  'scanner/collector_announced.cpp',
  'scanner/collector_smpp.cpp',
  'scanner/collector_wrapped.cpp',
  'scanner/foreign.cpp',
  'scanner/forms.cpp',
  'scanner/hex_text.cpp',
  'scanner/line_reader.cpp',
  'scanner/log_text.cpp',
  'scanner/scanner.cpp',
  'scanner/text_mode.cpp',
  'sim.cpp',
  'smpp/annotate.cpp',
  'smpp/coding.cpp',
  'smpp/convert.cpp',
  'smpp/names.cpp',
  'smpp/read.cpp',
  'smpp/receipt.cpp',
  'smpp/receipt_text.cpp',
  'smpp/times.cpp',
  'smpp/write.cpp',
)
uses = [tpdu_layer]
part = static_library('transport', sources, dependencies: uses, kwargs: layer_settings)
transport_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
