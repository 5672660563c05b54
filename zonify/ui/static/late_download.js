// A download button holds the file of the page as it was drawn. If the click on it also ends the
// typing in a field, that file lacks what was typed. So the click waits for the page to be redrawn.
function () {
  if (window.zonifyHoldsDownloads) return;
  window.zonifyHoldsDownloads = true;
  const BUTTONS = '[data-testid="stDownloadButton"] button', POLL_MS = 50, PATIENCE_MS = 20000;
  const runsDrawn = () => Number(document.getElementById("runs-drawn")?.textContent ?? 0);
  let typed = null;
  const isBehind = () => typed && runsDrawn() <= typed.run && Date.now() - typed.at < PATIENCE_MS;

  document.addEventListener("change", ({ target }) => {
    if (target.closest('[data-testid="stTextInput"]') && !target.closest('[data-testid="stForm"]')) {
      typed = { run: runsDrawn(), at: Date.now() };
    }
  }, true);

  document.addEventListener("click", (event) => {
    const label = event.target.closest(BUTTONS)?.textContent;
    if (!label || !isBehind()) return;
    event.stopPropagation();
    const timer = setInterval(() => {
      if (isBehind()) return;
      clearInterval(timer);
      // The button is gone if its file must be made again, as the report must.
      [...document.querySelectorAll(BUTTONS)].find((each) => each.textContent === label)?.click();
    }, POLL_MS);
  }, true);
}
