// The city's streets, drawn on canvas tiles from its own data, so that a map needs no network.
window.zonifyStreetLayer = function (data, showBlocks) {
  const [STREET, AVENUE, RIVER, RAILWAY, OPEN_LAND] = [0, 1, 2, 3, 4];
  const STYLES = {
    [OPEN_LAND]: { colour: "#8b949e", width: 0.8, dash: [2, 4] },
    [RIVER]: { colour: "#7db9e8", width: 4, dash: [] },
    [RAILWAY]: { colour: "#57606a", width: 1.2, dash: [5, 4] },
    [STREET]: { colour: "#7d8590", width: 0.7, dash: [] },
    [AVENUE]: { colour: "#57606a", width: 1.3, dash: [] },
  };
  const NAMES_FROM_ZOOM = 15.5;

  // Points come as differences, in hundred-thousandths of a degree.
  const xs = new Float64Array(data.steps.length / 2);
  const ys = new Float64Array(xs.length);
  for (let i = 0, lon = 0, lat = 0; i < xs.length; i++) {
    lon += data.steps[2 * i];
    lat += data.steps[2 * i + 1];
    const point = L.CRS.EPSG3857.latLngToPoint(L.latLng(lat / 1e5, lon / 1e5), 0);
    [xs[i], ys[i]] = [point.x, point.y];
  }
  let next = 0;
  const lines = data.sizes.map((size, index) => {
    const line = { first: next, last: next + size - 1, kind: data.kinds[index], index };
    Object.assign(line, { west: Infinity, east: -Infinity, top: Infinity, bottom: -Infinity });
    for (; next <= line.last; next++) {
      line.west = Math.min(line.west, xs[next]);
      line.east = Math.max(line.east, xs[next]);
      line.top = Math.min(line.top, ys[next]);
      line.bottom = Math.max(line.bottom, ys[next]);
    }
    return line;
  });

  function writeName(pen, line, x, y) {
    const name = data.names[data.named[line.index]];
    let longest = line.first;
    const length = (i) => Math.hypot(x(i + 1) - x(i), y(i + 1) - y(i));
    for (let i = line.first; i < line.last; i++) if (length(i) > length(longest)) longest = i;
    if (!name || line.index % 3 || pen.measureText(name).width > 1.4 * length(longest)) return;
    pen.save();
    pen.translate((x(longest) + x(longest + 1)) / 2, (y(longest) + y(longest + 1)) / 2);
    pen.rotate(Math.atan((y(longest + 1) - y(longest)) / (x(longest + 1) - x(longest))));
    pen.strokeText(name, 0, 4);
    pen.fillText(name, 0, 4);
    pen.restore();
  }

  function createTile(tile) {
    const canvas = document.createElement("canvas");
    const sharpness = window.devicePixelRatio || 1;
    canvas.width = canvas.height = 256 * sharpness;
    const pen = canvas.getContext("2d");
    pen.scale(sharpness, sharpness);
    const scale = 2 ** tile.z;
    const x = (i) => xs[i] * scale - tile.x * 256;
    const y = (i) => ys[i] * scale - tile.y * 256;
    const [west, top] = [(tile.x * 256 - 60) / scale, (tile.y * 256 - 60) / scale];
    const reach = (256 + 120) / scale;
    const here = lines.filter(
      (l) => l.east > west && l.west < west + reach && l.bottom > top && l.top < top + reach,
    );
    for (const kind of [OPEN_LAND, RIVER, RAILWAY, STREET, AVENUE]) {
      if (kind === OPEN_LAND && !showBlocks) continue;
      pen.beginPath();
      for (const line of here.filter((l) => l.kind === kind)) {
        pen.moveTo(x(line.first), y(line.first));
        for (let i = line.first + 1; i <= line.last; i++) pen.lineTo(x(i), y(i));
      }
      pen.strokeStyle = STYLES[kind].colour;
      pen.lineWidth = STYLES[kind].width * Math.min(2, Math.max(0.4, (tile.z - 10) / 4));
      pen.setLineDash(STYLES[kind].dash);
      pen.stroke();
    }
    if (tile.z >= NAMES_FROM_ZOOM) {
      Object.assign(pen, { font: "11px sans-serif", textAlign: "center", lineWidth: 3 });
      Object.assign(pen, { strokeStyle: "#fff", fillStyle: "#000", lineJoin: "round" });
      here.forEach((line) => writeName(pen, line, x, y));
    }
    return canvas;
  }

  // For each name in the service area, a function that gives its lines.
  function linesByName() {
    const found = new Map();
    for (const line of lines) {
      const name = data.names[data.named[line.index]];
      if (!name || !data.inside[line.index]) continue;
      if (!found.has(name)) found.set(name, []);
      found.get(name).push(line);
    }
    const place = (i) => L.CRS.EPSG3857.pointToLatLng(L.point(xs[i], ys[i]), 0);
    const path = ({ first, last }) => Array.from({ length: last - first + 1 }, (_, i) => place(first + i));
    return new Map([...found].map(([name, own]) => [name, () => own.map(path)]));
  }

  const Layer = L.GridLayer.extend({ createTile, linesByName });
  return new Layer({ zIndex: 5, className: "streets", maxZoom: 19 });
};
