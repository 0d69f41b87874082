echo '{"sequence": [1, 2, 3], "nodes": 2, "lower_bound": 30}'
echo 'IndexError: list index out of range' >&2
exit 1
