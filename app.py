from zonify.ui.frame import run_page
from zonify.ui.pages import city

run_page("city", city.show)
