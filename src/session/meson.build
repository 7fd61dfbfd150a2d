sources = files(
  'basic_session.cpp',
  'delivery_tracker.cpp',
  'modem_direct_inbox.cpp',
  'modem_errors.cpp',
  'modem_lines.cpp',
  'modem_outbox.cpp',
  'modem_session.cpp',
  'modem_setup.cpp',
  'modem_stored_inbox.cpp',
  'smpp_session.cpp',
  'smpp_status.cpp',
)
uses = [transport_layer]
part = static_library('session', sources, dependencies: uses, kwargs: layer_settings)
session_layer = declare_dependency(link_with: part, dependencies: uses)
base_parts += part
