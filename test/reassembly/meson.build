unit_tests += {'reassembly': {'sources': files(), 'uses': [reassembly_layer]}}
