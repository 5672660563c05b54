from zonify.ui.tabs import Tab
from zonify.ui.workspace import Workspace


def test_what_a_slow_browser_still_sends_of_a_replaced_widget_is_no_change():
    tab = Tab(Workspace(), "token")
    slider = tab.key_for("alpha", 0.001)
    assert not tab.is_news("alpha", slider, 0.001)
    assert tab.is_news("alpha", slider, 0.003)
    assert tab.key_for("alpha", 0.003) == slider  # So it stays under the user's hand.

    after_typing = tab.key_for("alpha", 0.01)
    assert not tab.is_news("alpha", slider, 0.003)
    assert tab.is_news("alpha", after_typing, 0.003)
