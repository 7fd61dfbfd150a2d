unit_tests += {'document': {'sources': files(), 'uses': [document_layer]}}
