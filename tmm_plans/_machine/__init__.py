"""The numbers and constructions of the rest of the machine: flywheel, drive, gears and cam. Knows no paper."""
