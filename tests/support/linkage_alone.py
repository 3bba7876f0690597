"""The numbers and the sheet of a task's linkage, as if the task had no other topic."""

from dataclasses import replace

from tmm_plans._readers.findings import whole_report
from tmm_plans._readers.sheets import compose_sheets


def report(task, angles=None):
    return whole_report(replace(task, tables={}) if task.tables else task, angles)


def compose(task):
    return compose_sheets(task, 1, alone=True)
