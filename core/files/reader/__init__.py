"""One reader for every file: bytes to rows, rows to a table, columns to numbers and dates, then a grid."""
