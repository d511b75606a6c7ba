"""`python -m cgelparser` is `cgel`."""

import sys

from cgelparser.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
