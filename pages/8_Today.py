from zonify.ui.frame import run_page
from zonify.ui.pages import today

run_page("today", today.show)
