"""`python -m tmm_plans` is the same program as `tmm-plans`."""

import sys

from ._cli.main import program

if __name__ == "__main__":
    sys.exit(program())
