// A box on the map that finds a street by any part of its name, with or without accents.
window.zonifySearch = function (map, streetLayer, words) {
  const MOST_MATCHES = 8, CLOSEST_ZOOM = 17;
  const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
  const box = L.DomUtil.create("div", "street-search");
  const input = L.DomUtil.create("input", "", box);
  const list = L.DomUtil.create("div", "", box);
  const found = L.polyline([], { color: "#d0006f", weight: 6, interactive: false, className: "found" });
  let streets;

  function matches() {
    streets ??= streetLayer.linesByName();
    const wanted = folded(input.value), parts = wanted.split(/\s+/);
    const rank = (name) => (folded(name) === wanted ? 0 : name.length);
    return [...streets.keys()]
      .filter((name) => parts.every((part) => folded(name).includes(part)))
      .sort((one, other) => rank(one) - rank(other) || one.localeCompare(other, undefined, { numeric: true }))
      .slice(0, MOST_MATCHES);
  }

  function goTo(name) {
    input.value = name;
    list.replaceChildren();
    found.setLatLngs(streets.get(name)()).addTo(map).bringToFront();
    map.fitBounds(found.getBounds(), { animate: false, padding: [40, 40], maxZoom: CLOSEST_ZOOM });
  }

  function suggest() {
    list.replaceChildren();
    found.remove();
    if (!input.value.trim()) return;
    for (const name of matches()) {
      const button = L.DomUtil.create("button", "", list);
      button.textContent = name;
      button.onclick = (event) => {
        event.stopPropagation(); // The button is gone by then, so Leaflet would take it for the map.
        goTo(name);
      };
    }
    if (!list.children.length) L.DomUtil.create("p", "", list).textContent = words.noStreet;
  }

  Object.assign(input, { type: "search", placeholder: words.search, ariaLabel: words.search });
  input.oninput = suggest;
  // Not `onkeydown`, where a result of false would swallow the key.
  input.addEventListener("keydown", ({ key }) => key === "Enter" && list.querySelector("button")?.click());
  L.DomEvent.disableClickPropagation(box).disableScrollPropagation(box);
  const control = L.control({ position: "topright" });
  control.onAdd = () => box;
  return { control, raise: () => map.hasLayer(found) && found.bringToFront() };
};
