"""The REST service and the page: an app factory, and one router a resource."""
