// Data arrives as base64 JSON, and users' text is only ever set as textContent.
window.zonify = (function () {
  const decode = (text) =>
    JSON.parse(new TextDecoder().decode(Uint8Array.from(atob(text), (c) => c.charCodeAt(0))));
  const HATCHING = `<svg width="0" height="0" style="position:absolute">
    <pattern id="hatching" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="1.3" height="5" fill="#24292f" opacity="0.7"/></pattern></svg>`;
  const clicks = [];
  let map, search, strokes, playback, afterMove = [];

  function textBlock(lines) {
    const block = document.createElement("div");
    lines.forEach((line, index) => {
      block.appendChild(document.createElement(index ? "div" : "b")).textContent = line;
    });
    return block;
  }

  // Maps of one city share a view through the page, which links their pan and zoom. Until the user
  // moves one, each fits the city to whatever size it has.
  function linkView(view) {
    let page = window;
    try {
      page = window.parent.document && window.parent;
    } catch (crossOrigin) {
      // The map then keeps a view of its own.
    }
    const views = (page.zonifyViews = page.zonifyViews || {});
    const channel = new BroadcastChannel((page.zonifyTab = page.zonifyTab || `zonify${Math.random()}`));
    let following = false;
    const follow = (move) => {
      following = true;
      move();
      following = false;
    };
    const place = () => {
      if (!map.getContainer().clientWidth) return;
      const known = views[view.name];
      follow(() => {
        map.invalidateSize({ animate: false });
        if (known) map.setView(known.centre, known.zoom, { animate: false });
        else map.fitBounds(view.bounds, { animate: false, padding: [8, 8] });
      });
    };
    map.on("move zoomend", () => {
      if (following || !map.getContainer().clientWidth) return;
      const { lat, lng } = map.getCenter();
      views[view.name] = { centre: [lat, lng], zoom: map.getZoom() };
      channel.postMessage({ name: view.name, ...views[view.name] });
    });
    channel.onmessage = ({ data }) => {
      if (data.name === view.name) follow(() => map.setView(data.centre, data.zoom, { animate: false }));
    };
    new ResizeObserver(place).observe(map.getContainer());
    place();
  }

  function start(leafletMap, encoded) {
    const options = decode(encoded);
    map = leafletMap;
    map.attributionControl.setPrefix(false).addAttribution(options.credit);
    L.control.zoom({ zoomInTitle: options.words.zoomIn, zoomOutTitle: options.words.zoomOut }).addTo(map);
    L.control.scale({ imperial: false }).addTo(map);
    document.body.classList.toggle("fills", options.fills);
    linkView(options.view);
    document.body.insertAdjacentHTML("beforeend", HATCHING);
    if (options.tiles) addTiles(options.tiles, options.words);
    const streets = window.zonifyStreetLayer(window.zonifyStreets, options.blocks).addTo(map);
    search = window.zonifySearch(map, streets, options.words);
    strokes = window.zonifyStrokes(map, (places) => report(places, true));
    playback = window.zonifyPlayback(map, options.words);
    document.documentElement.lang = parent.document.documentElement.lang;
    map.getContainer().setAttribute("role", "application");
    map.getContainer().setAttribute("aria-description", options.words.keys);
    map.on("keydown", ({ originalEvent: { key, target } }) => {
      if (key !== "Enter" || target !== map.getContainer()) return;
      const box = target.getBoundingClientRect();
      const at = { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2, bubbles: true };
      if (strokes.isActive()) report([[map.getCenter().lat, map.getCenter().lng]], true);
      else document.elementFromPoint(at.clientX, at.clientY).dispatchEvent(new MouseEvent("click", at));
    });
    // After a stroke the map has the focus, and the page's Undo and Redo would not hear their keys.
    document.addEventListener("keydown", (event) => {
      const isShortcut = (event.ctrlKey || event.metaKey) && ["z", "y"].includes(event.key);
      if (!isShortcut || event.target.matches("input")) return;
      event.preventDefault();
      const { key, code, ctrlKey, metaKey, keyCode } = event;
      for (const type of ["keydown", "keyup"]) {
        const copy = new parent.KeyboardEvent(type, { key, code, ctrlKey, metaKey, keyCode, bubbles: true });
        parent.document.body.dispatchEvent(copy);
      }
    });
    map.on("moveend", () => afterMove.forEach((update) => update()));
    map.on("click", ({ latlng }) => {
      if (options.clickable && !strokes.isActive()) report([[latlng.lat, latlng.lng]], false);
    });
  }

  // Recent clicks and strokes go together, so that none is lost while the page is busy.
  function report(places, isStroke) {
    const id = Math.max(Date.now(), ...clicks.map((click) => click.id + 1));
    clicks.push({ id, places, isStroke });
    clicks.splice(0, clicks.length - 40);
    window.Streamlit.setComponentValue({ clicks });
  }

  // The notice stays until a whole view has loaded. A bad network may also just never answer.
  function addTiles(url, words) {
    const PATIENCE_MS = 10000;
    const notice = L.control({ position: "bottomleft" });
    notice.onAdd = () => Object.assign(L.DomUtil.create("div", "no-tiles"), { textContent: words.noTiles });
    let failed = false, timer;
    const fail = () => {
      failed = true;
      notice.addTo(map);
    };
    L.tileLayer(url, { maxZoom: 19, opacity: 0.6 })
      .on("loading", () => {
        failed = false;
        clearTimeout(timer);
        timer = setTimeout(() => notice.addTo(map), PATIENCE_MS);
      })
      .on("tileerror", fail)
      .on("load", () => {
        clearTimeout(timer);
        if (!failed) notice.remove();
      })
      .addTo(map);
  }

  function badge(at, text, className) {
    const html = document.createElement("span");
    html.textContent = text;
    return L.marker(at, { icon: L.divIcon({ html, className, iconSize: [0, 0] }), interactive: false, keyboard: false });
  }

  function addZone(group, zone, { popups, fill, zones }) {
    const style = { color: "#24292f", weight: 1.2, fillColor: zone.colour, fillOpacity: fill };
    const shape = L.polygon(zone.rings, { ...style, className: zone.is_draft ? "zone draft" : "zone" });
    // Its tooltip would make each zone a stop for the Tab key. The arrows and Enter reach them.
    shape.on("add", () => shape.getElement().setAttribute("tabindex", -1)).addTo(group);
    if (zone.hatched) {
      const hatching = { stroke: false, fillColor: "url(#hatching)", fillOpacity: 1, interactive: false };
      L.polygon(zone.rings, { ...hatching, className: "hatched" }).addTo(group);
    }
    shape.bindTooltip(() => textBlock(zone.facts.slice(0, 1)), { sticky: true });
    shape.on("click", ({ latlng }) => {
      // The line round a zone is drawn over a strip of its neighbour, and takes the clicks there.
      const { facts } = window.zonifyZoneAt(zones, latlng) ?? zone;
      if (popups) L.popup({ autoPan: false }).setLatLng(latlng).setContent(textBlock(facts)).openOn(map);
    });
    if (zone.is_draft) return;
    // A zone goes by its own name wherever that fits. Else it has its number, unless that could be
    // taken for another zone's name.
    const labels = [zone.name, String(zone.number)].filter(Boolean).map((text) => [text, badge(zone.centre, text, "zone-number")]);
    afterMove.push(() => {
      const metresPerPixel = (156543 * Math.cos((zone.centre[0] * Math.PI) / 180)) / 2 ** map.getZoom();
      const fits = ([text]) => zone.room_m / metresPerPixel > (text === zone.name ? 2.5 * text.length : 1 + 3 * text.length);
      const shown = zone.name && !labels.slice(0, 1).some(fits) && /\d/.test(zone.name) ? null : labels.find(fits);
      labels.forEach((label) => (label === shown ? group.addLayer(label[1]) : group.removeLayer(label[1])));
    });
  }

  // Arrowheads keep their size and spacing on screen, so they are redrawn after each move.
  function addArrows(group, line) {
    const arrows = L.polyline([], { color: line.colour, weight: 1.8, interactive: false, className: "arrows" });
    arrows.addTo(group);
    afterMove.push(() => {
      const heads = [], view = map.getPixelBounds();
      for (const path of line.paths) {
        let due = 24;
        const points = path.map((point) => map.project(point));
        points.slice(1).forEach((end, index) => {
          const start = points[index], length = start.distanceTo(end);
          const ahead = end.subtract(start).divideBy(length || 1), right = L.point(-ahead.y, ahead.x);
          for (; due < length; due += 55) {
            const tip = start.add(ahead.multiplyBy(due)), back = tip.subtract(ahead.multiplyBy(6));
            const head = [back.add(right.multiplyBy(4)), tip, back.subtract(right.multiplyBy(4))];
            if (view.contains(tip)) heads.push(head.map((point) => map.unproject(point)));
          }
          due -= length;
        });
      }
      arrows.setLatLngs(heads);
    });
  }

  let key;
  function showKey(entries, fill) {
    key?.remove();
    if (!entries.length) return;
    const box = L.DomUtil.create("div", "key");
    for (const [colour, meaning] of entries) {
      const row = L.DomUtil.create("div", "", box);
      Object.assign(L.DomUtil.create("i", "", row).style, { background: colour, opacity: fill });
      row.append(meaning);
    }
    key = Object.assign(L.control({ position: "bottomright" }), { onAdd: () => box }).addTo(map);
  }

  let focused;
  function show(group, encoded) {
    const overlay = decode(encoded);
    afterMove = [];
    map.getContainer().setAttribute("aria-label", overlay.title);
    document.title = overlay.title;
    window.frameElement?.setAttribute("title", overlay.title);
    map.closePopup();
    strokes.use(overlay.tool);
    playback.use(overlay.playback);
    showKey(overlay.key, overlay.fill);
    if (!overlay.zones.length) search.control.remove();
    else if (!search.control.getContainer()?.isConnected) search.control.addTo(map);
    setTimeout(search.raise);
    overlay.zones.forEach((zone) => addZone(group, zone, overlay));
    for (const { rings, role, colour } of overlay.areas) {
      const style = { stroke: false, fillColor: colour, fillOpacity: 0.75 };
      L.polygon(rings, { ...style, interactive: false, className: role }).addTo(group);
    }
    for (const line of overlay.lines) {
      const style = { color: line.colour, weight: line.weight, opacity: line.faint ? 0.35 : 1, dashArray: line.dashed ? "5 6" : null };
      L.polyline(line.paths, { ...style, interactive: false, className: line.role }).addTo(group);
      if (line.arrows) addArrows(group, line);
    }
    overlay.pins.forEach((pin) => badge(pin.at, pin.text, `pin ${pin.kind}`).addTo(group));
    overlay.dots.forEach(({ at, text, colour }) => {
      const tip = Object.assign(document.createElement("span"), { textContent: text });
      const style = { radius: 5, color: "#fff", weight: 1, fillColor: colour, fillOpacity: 1, className: "dot" };
      L.circleMarker(at, style).bindTooltip(tip).addTo(group);
    });
    if (overlay.focus && String(overlay.focus) !== focused) {
      map.fitBounds(overlay.focus, { animate: false, paddingTopLeft: [20, 20], paddingBottomRight: [20, overlay.playback ? 120 : 20] });
    }
    focused = String(overlay.focus);
    afterMove.forEach((update) => update());
  }

  return { start, show };
})();
