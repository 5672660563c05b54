from zonify.ui.frame import run_page
from zonify.ui.pages import waste

run_page("waste", waste.show)
