import sys

from zonify.cli import main

sys.exit(main())
