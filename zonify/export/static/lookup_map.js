// The residents' map: it tells what is at a place, and shows where a stretch of street is.
window.zonifyLookupMap = function (data, onChoose) {
  const STEPS_IN_A_DEGREE = 1e5, METRES_IN_A_DEGREE = 111320, METRES_PER_PIXEL_AT_ZOOM_0 = 156543;
  const DOOR_REACH_M = 45, CLOSEST_ZOOM = 17, LEAST_ROOM_PX = 22, MARK = "#d0006f";

  // Lines of [latitude, longitude].
  function unpacked({ steps, sizes }) {
    let next = 0, lon = 0, lat = 0;
    const point = () => {
      lon += steps[next++];
      lat += steps[next++];
      return [lat / STEPS_IN_A_DEGREE, lon / STEPS_IN_A_DEGREE];
    };
    return sizes.map((size) => Array.from({ length: size }, point));
  }

  const edges = unpacked(data.edges);
  // Each edge's left kerb and then its right, with the places at which it ends.
  const kerbs = edges.flatMap((line, edge) => {
    const ends = [line[0], line[line.length - 1]].map(String);
    return [data.edges.left, data.edges.right].map((side) => ({ stretch: side[edge], ends }));
  });
  const zones = data.zones.map((zone) => ({ ...zone, rings: unpacked(zone.rings) }));
  const still = { zoomAnimation: false, fadeAnimation: false };
  const map = L.map("map", { ...still, zoomSnap: 0.25, maxZoom: 19, zoomControl: false, attributionControl: false });
  L.control.zoom({ zoomInTitle: data.words.zoomIn, zoomOutTitle: data.words.zoomOut }).addTo(map);
  const whole = L.latLngBounds(edges.flat());
  map.fitBounds(whole).setMinZoom(map.getZoom() - 1);
  window.zonifyStreetLayer(data.streets, false).addTo(map);
  zones.forEach(drawZone);
  const marked = L.polyline([], { color: MARK, weight: 6, interactive: false, className: "found" }).addTo(map);

  function drawZone(zone, index) {
    const style = { color: "#24292f", weight: 1.2, fillColor: zone.colour, fillOpacity: 0.35 };
    L.polygon(zone.rings, { ...style, interactive: false, className: "zone" }).addTo(map);
    const html = Object.assign(document.createElement("span"), { textContent: index + 1 });
    const icon = L.divIcon({ html, className: "zone-number", iconSize: [0, 0] });
    const number = L.marker(zone.middle, { icon, interactive: false, keyboard: false }).addTo(map);
    const roomAtZoom0 = zone.roomMetres / METRES_PER_PIXEL_AT_ZOOM_0 / Math.cos((zone.middle[0] * Math.PI) / 180);
    const showIfItFits = () => number.setOpacity(roomAtZoom0 * 2 ** map.getZoom() > LEAST_ROOM_PX ? 1 : 0);
    map.on("zoomend", showIfItFits);
    showIfItFits();
  }

  // In metres east and north of a place.
  const seenFrom = ({ lat, lng }) => {
    const narrowing = Math.cos((lat * Math.PI) / 180);
    return ([y, x]) => L.point((x - lng) * narrowing, y - lat).multiplyBy(METRES_IN_A_DEGREE);
  };

  // The kerb on the nearest street's near side. Inside a zone it is one of that zone, however far.
  function kerbAt(place) {
    const local = seenFrom(place), here = L.point(0, 0), zone = zones.indexOf(window.zonifyZoneAt(zones, place));
    let nearest = Infinity, found;
    edges.forEach((line, edge) => {
      const points = line.map(local);
      points.slice(1).forEach((end, index) => {
        const start = points[index], metres = L.LineUtil.pointToSegmentDistance(here, start, end);
        if (metres >= nearest) return;
        const isOnLeft = start.x * end.y - start.y * end.x > 0, kerb = 2 * edge + (isOnLeft ? 0 : 1);
        const isOfZone = zone >= 0 && data.edges.zones[kerb] === zone && kerbs[kerb].stretch >= 0;
        if (isOfZone || (metres < DOOR_REACH_M && (zone < 0 || kerbs[kerb].stretch >= 0))) [nearest, found] = [metres, kerb];
      });
    });
    return found;
  }

  function kerbsOf(stretches) {
    const wanted = new Set(stretches);
    return kerbs.flatMap(({ stretch }, kerb) => (wanted.has(stretch) ? kerb : []));
  }

  const mark = (chosen) => marked.setLatLngs(chosen.map((kerb) => edges[Math.floor(kerb / 2)]));

  function goTo(chosen) {
    map.closePopup();
    mark(chosen);
    if (marked.isEmpty()) return; // The rest of a street, outside the area, has no line.
    map.fitBounds(marked.getBounds(), { animate: false, padding: [30, 30], maxZoom: CLOSEST_ZOOM });
  }

  // On a phone the answer above the map may be out of sight, so the map repeats it.
  function choose(place) {
    const textContent = onChoose(kerbAt(place));
    const content = Object.assign(document.createElement("b"), { textContent });
    L.popup({ autoPan: false, closeButton: false }).setLatLng(place).setContent(content).openOn(map);
  }

  map.on("click", ({ latlng }) => choose(latlng));
  map.getContainer().addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target === map.getContainer()) choose(map.getCenter());
  });
  return { leaflet: map, kerbs, kerbsOf, mark, goTo };
};
