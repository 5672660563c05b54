from zonify.ui.frame import run_page
from zonify.ui.pages import zones

run_page("zones", zones.show)
