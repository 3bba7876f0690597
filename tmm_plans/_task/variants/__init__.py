"""A teacher's table of variants, from which a class is set its tasks and is marked."""
