from zonify.ui.frame import run_page
from zonify.ui.pages import addresses

run_page("addresses", addresses.show)
