"""`python -m tmm_plans` is the same program as `tmm-plans`."""

import sys

from ._cli.main import main

if __name__ == "__main__":
    sys.exit(main())
