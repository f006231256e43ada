"""Check a request, queue it as a job or answer it at once, and wake the workers."""
