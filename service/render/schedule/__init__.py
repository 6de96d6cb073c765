"""A schedule as rows, as a workbook and as a report."""
