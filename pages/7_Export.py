from zonify.ui.frame import run_page
from zonify.ui.pages import export

run_page("export", export.show)
