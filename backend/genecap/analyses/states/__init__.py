"""The states that are likeliest to be stable."""
