"""Diagrams as answers, in the workbook and on paper."""
