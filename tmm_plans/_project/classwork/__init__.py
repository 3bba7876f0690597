"""A class's work, from the files that were handed in to the teacher's workbook.

`gathering` finds the files, `submissions` tells whose each is, `student` marks one student, and `results` scores them
all. The command and the workbench differ only in how they share out the marking.
"""
