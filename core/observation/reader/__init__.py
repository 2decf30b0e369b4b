"""One reader for every file: bytes to rows, rows to a block of data, columns to numbers and dates, then a grid."""
