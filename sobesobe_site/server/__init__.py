"""Running the site under daphne or uvicorn."""
