class Fault(Exception):
    def __init__(self, trouble: object, cure: str) -> None:
        super().__init__(" ".join(str(trouble).split()))
        self.cure = cure
