// The zone that holds a place, if any. Each has closed `rings` of [latitude, longitude].
window.zonifyZoneAt = function (zones, { lat, lng }) {
  // A line due east from a place crosses the outline of its zone an odd number of times.
  const crossings = (ring) =>
    ring.slice(1).filter(([endLat, endLng], index) => {
      const [startLat, startLng] = ring[index];
      if (startLat > lat === endLat > lat) return false;
      return startLng + ((lat - startLat) * (endLng - startLng)) / (endLat - startLat) > lng;
    }).length;
  return zones.find(({ rings }) => rings.reduce((sum, ring) => sum + crossings(ring), 0) % 2);
};
