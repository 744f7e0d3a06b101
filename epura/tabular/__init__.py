"""The one reader of csv, xlsx, xls and ods, for rosters, variant tables and answers alike."""
