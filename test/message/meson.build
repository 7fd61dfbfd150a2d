unit_tests += {'message': {'sources': files(), 'uses': [message_layer]}}
