import logging
import re


class WithoutQueryStrings(logging.Filter):
    """Cut query strings out of logged addresses: some contracts put a credential there."""

    def filter(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = re.sub(r"(/\S*?)\?[^\s\"']+", r"\1", record.getMessage()), None
        return True
