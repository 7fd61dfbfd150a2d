unit_tests += {'optimizer_search': {'sources': files('search_test.cpp'), 'uses': [optimizer_search_layer]}}
