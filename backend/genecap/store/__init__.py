"""The tables, and every query on them. Each public function is one transaction."""
