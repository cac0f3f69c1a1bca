"""What the games share, in pure Python: no Django, no I/O."""
