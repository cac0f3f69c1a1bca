"""SobeSobe's own API: its REST routes, and its gRPC service in `rpc`."""
