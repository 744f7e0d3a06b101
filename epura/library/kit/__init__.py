"""What several topics draw on."""
