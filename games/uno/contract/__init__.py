"""The UNO API: requests over REST, news over Socket.IO. A lobby and its game are one table, and share its id."""
