"""Writing a problem on the page: a draft that is tried as it grows, and becomes the file once it is sound."""
