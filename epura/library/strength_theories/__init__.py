"""One state of stress judged by six theories of strength."""
