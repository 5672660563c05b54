from zonify.ui.frame import run_page
from zonify.ui.pages import solve

run_page("solve", solve.show)
