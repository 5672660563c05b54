from zonify.ui.frame import run_page
from zonify.ui.pages import routes

run_page("routes", routes.show)
