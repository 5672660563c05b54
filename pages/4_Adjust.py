from zonify.ui.frame import run_page
from zonify.ui.pages import adjust

run_page("adjust", adjust.show)
