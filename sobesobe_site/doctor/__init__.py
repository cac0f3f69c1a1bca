"""What `sobesobe doctor` looks at. A check returns what it found, or raises `Fault`."""
