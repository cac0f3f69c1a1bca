"""What every door needs, whatever it leads to: parsing, limits, refusals, threads and background work."""
