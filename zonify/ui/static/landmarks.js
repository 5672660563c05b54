// What screen readers need, and Streamlit cannot be told: the language, and the parts of the page.
function (names) {
  const set = (selector, attributes) =>
    document.querySelectorAll(selector).forEach((element) => {
      for (const [name, value] of Object.entries(attributes)) {
        if (element.getAttribute(name) !== value) element.setAttribute(name, value);
      }
    });
  const mark = () => {
    set("html", { lang: names.language });
    set('[data-testid="stMain"]', { role: "main" });
    set(".st-key-top_bar", { role: "navigation", "aria-label": names.steps });
    set(".st-key-page_here a", { "aria-current": "page" });
    set('[data-testid="stImage"] img', { alt: "" }); // The caption says what it shows.
    set(".st-key-zone_details", { tabindex: "0" });
  };
  // On a phone the path is wider than the screen.
  setTimeout(() => {
    const path = document.querySelector(".st-key-top_bar"), here = document.querySelector(".st-key-page_here");
    if (path && here) path.scrollLeft += here.getBoundingClientRect().x - innerWidth / 3;
  }, 500);
  window.zonifyMarker?.disconnect();
  window.zonifyMarker = new MutationObserver(mark);
  window.zonifyMarker.observe(document.body, { childList: true, subtree: true });
  mark();
}
