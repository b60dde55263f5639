"""What the homework commands refuse."""


class HomeworkError(ValueError):
    """Input that a command cannot use; the message gives the cause and the way out."""
