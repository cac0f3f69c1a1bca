"""The `sobesobe.game.GameEvents` gRPC service."""
