from zonify.ui.frame import run_page
from zonify.ui.pages import result

run_page("result", result.show)
