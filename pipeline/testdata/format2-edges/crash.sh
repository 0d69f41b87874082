echo '{"sequence": [1, 2, 3]}'
echo 'IndexError: list index out of range' >&2
exit 1
