"""What the studies of many topologies share."""
