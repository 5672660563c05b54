// The residents' page: from what is typed or tapped to its answer.
window.zonifyLookup = (function () {
  const MOST_MATCHES = 8;
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent), words = data.words;
  const [input, hint, matchList, answer] = ["street", "hint", "matches", "answer"].map(byId);
  const { element, filled, card } = window.zonifyLookupCards(data);

  document.body.className = "with-map";
  byId("streets").hidden = true;
  byId("search").hidden = byId("picture").hidden = false;
  const map = window.zonifyLookupMap(data, showPlace);

  // The words of each stretch are in the page's own list.
  const rows = byId("streets").querySelectorAll("p"), stretches = [];
  const streets = data.list.map((entry, position) => {
    const street = { ...entry, position, corners: new Set() };
    street.own = Array.from({ length: entry.stretches ?? 0 }, () => {
      const [where, said] = [...rows[stretches.length].children].map((part) => part.textContent);
      return stretches.push({ street, where, said, answer: data.stretchAnswers[stretches.length] }) - 1;
    });
    return street;
  });
  for (const { stretch, ends } of map.kerbs) ends.forEach((at) => stretches[stretch]?.street.corners.add(at));
  const search = window.zonifyLookupSearch(streets, data.spelling, data.villages);

  function titleOf({ street, number, across, namesVillage }) {
    const name = across ? `${street.name} & ${across.name}` : street.name || words.unnamed;
    const address = (data.numberFirst ? [number, name] : [name, number]).filter(Boolean).join(" ");
    const village = street.village ?? (namesVillage && street.liesIn);
    return village ? `${address} (${village})` : address;
  }

  function suggest() {
    const { matches, isSure } = search.find(input.value);
    answer.replaceChildren();
    matchList.replaceChildren(
      ...matches.slice(0, MOST_MATCHES).map((match) =>
        Object.assign(element("button", "", titleOf(match)), { onclick: () => showMatch(match) }),
      ),
    );
    if (!input.value.trim()) hint.textContent = "";
    else if (!isSure) hint.textContent = matches.length ? words.nearMatches : words.noStreet;
    else hint.textContent = matches.length > MOST_MATCHES ? words.more : words.choose;
  }

  function submit() {
    const { certain } = search.find(input.value);
    if (certain.length === 1) showMatch(certain[0]);
    else matchList.firstChild?.focus();
  }

  function show(...parts) {
    hint.textContent = "";
    matchList.replaceChildren();
    answer.replaceChildren(...parts);
  }

  function buttonFor(at, withStreet) {
    const { street, where } = stretches[at];
    const button = element("button", "where", [withStreet && street.name, where].filter(Boolean).join(": "));
    button.onclick = () => {
      answer.querySelectorAll(".where").forEach((each) => each.setAttribute("aria-pressed", each === button));
      map.goTo(map.kerbsOf([at]));
      byId("map").scrollIntoView({ block: "nearest" });
    };
    return button;
  }

  // Stretches that share an answer are one card.
  function cardsFor(own, title, isCrossing = false) {
    const groups = new Map();
    for (const at of own) {
      const key = data.answers[stretches[at].answer]?.card;
      groups.set(key, [...(groups.get(key) ?? []), at]);
    }
    const cards = [...groups].map(([key, group]) => {
      const places = groups.size > 1 ? group.map((at) => buttonFor(at, isCrossing)) : [];
      const { where, said } = stretches[group[0]];
      if (key === undefined) return element("article", "card", element("p", "", where), element("b", "", said));
      return card(group.map((at) => stretches[at].answer), title, ...places);
    });
    return groups.size > 1 ? [element("p", "", isCrossing ? words.atCrossing : words.several), ...cards] : cards;
  }

  // Each of these returns the parts of its answer, and the kerbs to show.
  function ofStreet({ street }, title) {
    const cards = cardsFor(street.own, title), needsNumber = street.numbers && cards.length !== 1;
    return [[...cards.slice(0, 1), ...(needsNumber ? [element("p", "remark", words.addNumber)] : []), ...cards.slice(1)], map.kerbsOf(street.own)];
  }

  function ofCrossing({ street, across }, title) {
    const isAtCorner = ({ ends }) => ends.some((at) => street.corners.has(at) && across.corners.has(at));
    const kerbs = map.kerbsOf([...street.own, ...across.own]).filter((at) => isAtCorner(map.kerbs[at]));
    return [cardsFor([...new Set(kerbs.map((at) => map.kerbs[at].stretch))], title, true), kerbs];
  }

  function ofHouse(match, title) {
    const { street, number } = match, { at, low, high } = search.house(street, number);
    if (street.outside?.includes(number)) return [[element("article", "card", element("b", "", words.outside))], []];
    const cardOf = (house) => data.answers[street.answers[house]].card;
    const houses = at !== undefined ? [at] : low !== undefined && cardOf(low) === cardOf(high) ? [low, high] : [];
    if (!houses.length) {
      const [parts, kerbs] = [cardsFor(street.own, title), map.kerbsOf(street.own)];
      const said = parts.length ? filled(words.unknownNumber, { number }) : words.addNumber;
      return [[...(street.numbers || parts.length > 1 ? [element("p", "remark", said)] : []), ...parts], kerbs];
    }
    const kerbs = houses.map((house) => street.kerbs[house]);
    const nearest = stretches[map.kerbs[kerbs[0]].stretch]?.street.name || words.unnamed;
    const remarks = [
      at === undefined && filled(words.likeNeighbours, { number, low: street.numbers[low], high: street.numbers[high] }),
      at !== undefined && /\d[-/]\d/.test(number) && street.numbers[at] !== number && filled(words.takenAs, { number: street.numbers[at] }),
      street.offStreet?.includes(houses[0]) && filled(words.offStreet, { street: nearest }),
    ];
    const said = remarks.filter(Boolean).map((text) => element("p", "remark", text));
    return [[...said, card(houses.map((house) => street.answers[house]), title)], kerbs];
  }

  function showMatch(match) {
    const title = titleOf(match), heading = Object.assign(element("h2", "", title), { tabIndex: -1 });
    const [parts, kerbs] = (match.across ? ofCrossing : match.number ? ofHouse : ofStreet)(match, title);
    input.value = title;
    show(heading, ...parts);
    heading.focus({ preventScroll: true }); // This also puts a phone's keyboard away.
    map.goTo(kerbs);
  }

  // Returns the answer in brief. Away from any street, it is that of the nearest kerb.
  function showPlace(kerb) {
    const found = stretches[map.kerbs[kerb]?.stretch];
    input.value = "";
    map.mark(found ? [kerb] : []);
    if (!found) {
      show(element("b", "", words.outside));
      return words.outside;
    }
    const title = titleOf(found);
    show(element("h2", "", title), element("p", "", found.where), card([found.answer], title));
    return found.said;
  }

  function moveFocus(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key], stops = [input, ...matchList.children];
    if (event.key === "Enter" && event.target === input) submit();
    else if (event.key === "Escape") input.focus();
    else if (step) stops[stops.indexOf(event.target) + step]?.focus();
    else return;
    event.preventDefault();
  }

  input.oninput = suggest;
  byId("search").onkeydown = moveFocus;
  return { map: map.leaflet };
})();
