"""`python -m genecap.api.openapi` prints the schema that the page's client is generated from."""

import json

from genecap.api.app import routes_only

if __name__ == "__main__":
    print(json.dumps(routes_only().openapi(), indent=2))
