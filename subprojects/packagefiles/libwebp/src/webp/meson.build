configure_file(output: 'config.h', configuration: configuration_data())
