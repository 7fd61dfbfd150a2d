unit_tests += {'text': {'sources': files(), 'uses': [text_layer]}}
