// A slider on the map that plays a route through: the truck, its trail, and the step that it is on.
window.zonifyPlayback = function (map, words) {
  const TICK_MS = 40, METRES_A_TICK = 20, SLIDER_STEP_M = 20;
  const box = L.DomUtil.create("div", "playback");
  const button = L.DomUtil.create("button", "", box);
  const slider = Object.assign(L.DomUtil.create("input", "", box), { type: "range", min: 0, step: SLIDER_STEP_M });
  const said = L.DomUtil.create("div", "", box);
  const control = Object.assign(L.control({ position: "bottomleft" }), { onAdd: () => box });
  const trail = L.polyline([], { color: "#111", weight: 5, opacity: 0.45, interactive: false, className: "trail" });
  const truck = L.circleMarker([0, 0], {
    radius: 8, color: "#111", fillColor: "#ffd33d", fillOpacity: 1, interactive: false, className: "truck",
  });
  const list = window.zonifyPlayedSteps(words, goTo, () => {
    rewind();
    button.focus({ preventScroll: true });
  });
  let route = null, along = [], timer = null;

  // The step that leads to a point of the path.
  const stepTo = (point) => route.steps.findLastIndex((step) => step.isDriven && step.from < point);

  function draw() {
    const metres = Math.min(Number(slider.value), along.at(-1));
    const next = Math.max(1, along.findIndex((reached) => reached >= metres));
    const share = (metres - along[next - 1]) / (along[next] - along[next - 1] || 1);
    const place = route.path[next - 1].map((from, axis) => from + share * (route.path[next][axis] - from));
    trail.setLatLngs([...route.path.slice(0, next), place]).addTo(map);
    truck.setLatLng(place).addTo(map).bringToFront();
    map.panInside(place, { padding: [60, 90], animate: false });
    say(stepTo(next));
    list.follow(route.steps, stepTo(next));
  }

  function say(index) {
    said.textContent = route.steps[index].text;
    slider.setAttribute("aria-valuetext", said.textContent);
  }

  // The slider's first notch past a point, as the point itself ends the step before.
  function slideTo(point) {
    slider.value = point && (Math.floor(along[point] / SLIDER_STEP_M) + 1) * SLIDER_STEP_M;
  }

  function goTo(step) {
    slideTo(step.from);
    draw();
  }

  // To the step that is chosen on the page.
  function rewind() {
    putAway();
    slideTo(route.start);
    say(stepTo(route.start + 1));
  }

  function putAway() {
    setPlaying(false);
    list.close();
    [trail, truck].forEach((each) => each.remove());
  }

  function setPlaying(isPlaying) {
    clearInterval(timer);
    timer = isPlaying ? setInterval(advance, TICK_MS) : null;
    button.textContent = isPlaying ? words.pause : words.play;
  }

  function advance() {
    slider.value = Number(slider.value) + METRES_A_TICK;
    draw();
    if (slider.value === slider.max) setPlaying(false);
  }

  slider.setAttribute("aria-label", words.along);
  slider.oninput = draw;
  button.onclick = () => {
    if (slider.value === slider.max) slider.value = 0;
    setPlaying(!timer);
  };
  L.DomEvent.disableClickPropagation(box);
  L.DomEvent.on(box, "keydown", L.DomEvent.stopPropagation); // The arrows would pan the map too.

  return {
    // With the same route and chosen step, the truck goes on from where it is.
    use(newRoute) {
      if (JSON.stringify(newRoute) === JSON.stringify(route)) return;
      route = newRoute;
      putAway();
      control.remove();
      if (!route) return;
      along = [0];
      route.path.slice(1).forEach((point, index) => along.push(along[index] + map.distance(route.path[index], point)));
      slider.max = Math.ceil(along.at(-1) / SLIDER_STEP_M) * SLIDER_STEP_M;
      rewind();
      control.addTo(map);
    },
  };
};
