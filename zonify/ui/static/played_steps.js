// While a route plays, all its steps take the place of the page's list, which holds only one part.
window.zonifyPlayedSteps = function (words, onPick, onBack) {
  let panel = null, rows = [], marked = null;

  function child(parentElement, tag, properties) {
    return parentElement.appendChild(Object.assign(parent.document.createElement(tag), properties));
  }

  function open(host, steps) {
    panel = child(host, "div", { className: "played-steps" });
    child(panel, "button", { textContent: words.back, onclick: onBack });
    const list = child(panel, "ol", { tabIndex: 0 });
    rows = steps.map((step) => {
      const row = child(list, "li", { textContent: step.text, onclick: () => onPick(step) });
      child(row, "small", { textContent: step.figures });
      return row;
    });
  }

  function close() {
    panel?.remove();
    panel = marked = null;
  }

  addEventListener("pagehide", close);
  return {
    close,
    follow(steps, index) {
      const host = parent.document.querySelector(".st-key-directions");
      if (!host) return;
      if (!panel?.isConnected) open(host, steps);
      if (rows[index] === marked) return;
      marked?.removeAttribute("aria-current");
      marked = rows[index];
      marked.setAttribute("aria-current", "step");
      // scrollIntoView would move the whole page, and on a phone take the map out of view.
      const list = marked.parentElement;
      list.scrollTop = marked.offsetTop - (list.clientHeight - marked.offsetHeight) / 2;
    },
  };
};
