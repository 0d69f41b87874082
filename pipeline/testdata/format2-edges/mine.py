print('{"sequence": [3, 2, 1]}')
