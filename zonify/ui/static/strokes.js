// The brush and the lasso: dragging draws a line, which goes to `onStroke` as [lat, lon] pairs.
window.zonifyStrokes = function (map, onStroke) {
  const STEP_PIXELS = 3, MAIN_BUTTON = 0;
  const container = map.getContainer();
  let tool = null, line = null, last = null, isPanning = false;

  function drop() {
    line?.remove();
    line = null;
    isPanning = false;
  }

  container.addEventListener("pointerdown", (event) => {
    if (!tool || event.target.closest(".leaflet-control")) return;
    drop();
    if (!event.isPrimary) return; // A second finger means a pinch.
    container.setPointerCapture(event.pointerId);
    last = map.mouseEventToContainerPoint(event);
    isPanning = event.button !== MAIN_BUTTON;
    if (isPanning) return;
    const style = { color: "#111", weight: 3, interactive: false, fill: tool === "lasso" };
    line = L.polyline([map.containerPointToLatLng(last)], style).addTo(map);
  });
  container.addEventListener("pointermove", (event) => {
    const point = map.mouseEventToContainerPoint(event);
    if (!(line || isPanning) || point.distanceTo(last) < STEP_PIXELS) return;
    if (isPanning) map.panBy(last.subtract(point), { animate: false });
    else line.addLatLng(map.containerPointToLatLng(point));
    last = point;
  });
  container.addEventListener("pointerup", () => {
    if (line) onStroke(line.getLatLngs().map(({ lat, lng }) => [lat, lng]));
    drop();
  });
  container.addEventListener("pointercancel", drop);
  container.addEventListener("contextmenu", (event) => tool && event.preventDefault());

  return {
    isActive: () => Boolean(tool),
    use(name) {
      tool = name;
      map.dragging[tool ? "disable" : "enable"]();
      container.classList.toggle("drawing", Boolean(tool));
    },
  };
};
