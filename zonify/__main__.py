import sys

from zonify.cli import start

sys.exit(start())
