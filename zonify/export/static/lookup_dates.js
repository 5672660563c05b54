// A bin's dates, in words and as an iCalendar file. A date is a count of days from `firstDay`.
window.zonifyLookupDates = function (data) {
  const DAY_MS = 86400000, LINE_BYTES = 74;
  const first = Date.parse(data.firstDay), asDate = (day) => new Date(first + day * DAY_MS);
  const start = data.planFrom && (Date.parse(data.planFrom) - first) / DAY_MS;
  const language = document.documentElement.lang;
  const locale = navigator.language.startsWith(language) ? navigator.language : language;

  function today() {
    const now = new Date();
    return (Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) - first) / DAY_MS;
  }

  function inWords(day, withYear = false) {
    const style = { weekday: "long", day: "numeric", month: "long", timeZone: "UTC" };
    return asDate(day).toLocaleDateString(locale, withYear ? { ...style, year: "numeric" } : style);
  }

  // From today on. Until the new zones start, a street keeps its earlier days.
  function coming(bin) {
    const dated = (schedule) => schedule?.days.map((day) => ({ day, isMoved: schedule.moved.includes(day) })) ?? [];
    const [own, earlier] = [bin.schedule, bin.earlier].map((at) => dated(data.schedules[at]));
    const all = bin.earlier >= 0 && data.planFrom
      ? [...earlier.filter(({ day }) => day < start), ...own.filter(({ day }) => day >= start)]
      : own;
    return all.filter(({ day }) => day >= today());
  }

  const escaped = (text) => text.replace(/[\\;,]/g, "\\$&");
  const compact = (date) => date.toISOString().replace(/[-:]|\.\d+/g, "");

  function folded(line) {
    let bytes = 0;
    return [...line].map((letter) => {
      const size = new TextEncoder().encode(letter).length;
      bytes += size;
      if (bytes <= LINE_BYTES) return letter;
      bytes = size;
      return `\r\n ${letter}`;
    }).join("");
  }

  function calendarFile(bins, place) {
    const stamp = compact(new Date()), dayOf = (day) => compact(asDate(day)).slice(0, 8);
    const id = [...(document.title + place)].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)) % 1e9, 0);
    const events = bins.flatMap((bin, stream) =>
      coming(bin).flatMap(({ day }) => [
        "BEGIN:VEVENT",
        `UID:${dayOf(day)}-${stream}-${id}@zonify`,
        `DTSTAMP:${stamp}`,
        `DTSTART;VALUE=DATE:${dayOf(day)}`,
        `DTEND;VALUE=DATE:${dayOf(day + 1)}`,
        `SUMMARY:${escaped(data.streams[stream] || data.words.collection)}`,
        `DESCRIPTION:${escaped(place)}`,
        "TRANSP:TRANSPARENT",
        "END:VEVENT",
      ]),
    );
    const head = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//zonify//collection dates//EN"];
    const text = [...head, ...events, "END:VCALENDAR", ""].map(folded).join("\r\n");
    return new Blob([text], { type: "text/calendar" });
  }

  return { today, start, inWords, coming, calendarFile };
};
