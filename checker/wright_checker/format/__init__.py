"""What a certificate says: exact values of α, typed records, and the reader that makes them from bytes.

This folder proves nothing. It hands on only finite values, within the limits that the lemmas need: `syntax` tests
them, and `records` then builds the typed values. `reader` and `survey` test a whole file before any step runs.
schema/ is the specification.
"""
