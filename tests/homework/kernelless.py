"""Running a notebook's cells in this process."""

import re
from functools import cache

from tests.homework.classroom import Book


@cache
def code_cells(source):
    cells = [cell for cell in Book(source).cells if cell["cell_type"] == "code"]
    return {cell["id"]: compile(cell["source"], cell["id"], "exec") for cell in cells}


def run(source, student, pattern, namespace=None):
    """Run the parameters, then the cells whose id matches."""
    namespace = (namespace or {}) | {"STUDENT_ID": student}
    for name, code in code_cells(source).items():
        if name == "parameters" or re.fullmatch(pattern, name):
            exec(code, namespace)
    return namespace
