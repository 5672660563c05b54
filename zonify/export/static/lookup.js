// The residents' page. Its answers come from the page's own list, and names are only ever text.
window.zonifyLookup = (function () {
  const MOST_MATCHES = 8;
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent), words = data.words;
  const [input, hint, matchList, answer] = ["street", "hint", "matches", "answer"].map(byId);
  const element = (tag, textContent = "") => Object.assign(document.createElement(tag), { textContent, dir: "auto" });
  const wordsOf = (text) =>
    text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(/\p{L}+|\p{N}+/gu) || [];

  const stretches = [];
  const streets = [...byId("streets").children].map((entry) => {
    const name = entry.querySelector("summary").textContent;
    const rows = [...entry.querySelectorAll("p")];
    const own = rows.map((row) => stretches.push({ name, row }) - 1);
    return { name, own, plain: wordsOf(name).join(" "), words: wordsOf(`${name} ${entry.dataset.latin || ""}`) };
  });

  // Lower is better, and Infinity is no match. A number is no match in the middle of another.
  function distance(street, wanted) {
    const ofPart = (part) => {
      if (street.words.includes(part)) return 0;
      if (street.words.some((word) => word.startsWith(part))) return 1;
      return /\p{L}/u.test(part) && street.words.some((word) => word.includes(part)) ? 2 : Infinity;
    };
    return street.plain === wanted.join(" ") ? -1 : wanted.reduce((sum, part) => sum + ofPart(part), 0);
  }

  function matching(wanted) {
    return streets
      .map((street) => ({ street, off: street.name && wanted.length ? distance(street, wanted) : Infinity }))
      .filter(({ off }) => off < Infinity)
      .sort((one, other) => one.off - other.off || one.street.words.length - other.street.words.length);
  }

  // People add a house number, or a word that the map lacks. Such matches are only offered.
  function nearly(wanted) {
    const found = wanted.flatMap((_, left) => matching(wanted.filter((__, index) => index !== left)));
    return [...new Set(found.sort((one, other) => one.off - other.off).map(({ street }) => street))];
  }

  function suggest() {
    const wanted = wordsOf(input.value), sure = matching(wanted).map(({ street }) => street);
    const found = sure.length ? sure : nearly(wanted);
    answer.replaceChildren();
    matchList.replaceChildren(
      ...found.slice(0, MOST_MATCHES).map((street) =>
        Object.assign(element("button", street.name), { onclick: () => showStreet(street) }),
      ),
    );
    if (!input.value.trim()) hint.textContent = "";
    else if (!sure.length) hint.textContent = found.length ? words.nearMatches : words.noStreet;
    else hint.textContent = found.length > MOST_MATCHES ? words.more : words.choose;
  }

  function submit() {
    const found = matching(wordsOf(input.value)), exact = found.filter(({ off }) => off < 0);
    const certain = exact.length ? exact : found;
    if (certain.length === 1) showStreet(certain[0].street);
    else matchList.firstChild?.focus();
  }

  function show(...parts) {
    hint.textContent = "";
    matchList.replaceChildren();
    answer.replaceChildren(...parts);
  }

  function copyOf(stretch, tag) {
    const copy = element(tag);
    copy.append(...stretches[stretch].row.cloneNode(true).childNodes);
    return copy;
  }

  function buttonFor(stretch) {
    const button = copyOf(stretch, "button");
    button.onclick = () => {
      answer.querySelectorAll("button").forEach((each) => each.setAttribute("aria-pressed", each === button));
      map.goTo([stretch]);
      byId("map").scrollIntoView({ block: "nearest" });
    };
    return button;
  }

  function showStreet({ name, own }) {
    const heading = Object.assign(element("h2", name), { tabIndex: -1 });
    const rows = own.length > 1 ? [element("p", words.several), ...own.map(buttonFor)] : [copyOf(own[0], "p")];
    input.value = name;
    show(heading, ...rows);
    heading.focus({ preventScroll: true }); // This also puts a phone's keyboard away.
    map.goTo(own);
  }

  // Returns the answer in brief.
  function showPlace(stretch, zone) {
    const found = stretches[stretch];
    input.value = "";
    map.mark(found?.name ? [stretch] : []);
    if (found) show(element("h2", found.name || words.unnamed), copyOf(stretch, "p"));
    else show(element("b", zone ? zone.answer : words.outside));
    return answer.querySelector("b").textContent;
  }

  function moveFocus(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key], stops = [input, ...matchList.children];
    if (event.key === "Enter" && event.target === input) submit();
    else if (event.key === "Escape") input.focus();
    else if (step) stops[stops.indexOf(event.target) + step]?.focus();
    else return;
    event.preventDefault();
  }

  document.body.className = "with-map";
  byId("streets").hidden = true;
  byId("search").hidden = byId("picture").hidden = false;
  const map = window.zonifyLookupMap(data, showPlace);
  input.oninput = suggest;
  byId("search").onkeydown = moveFocus;
  return { map: map.leaflet };
})();
