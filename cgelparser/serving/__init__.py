"""The parser at work: the REST API, its page, and drafts for annotators."""
