"""One router a resource. A function's name is its operation id, which clients rely on."""
