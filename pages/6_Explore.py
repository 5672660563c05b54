from zonify.ui.frame import run_page
from zonify.ui.pages import explore

run_page("explore", explore.show)
