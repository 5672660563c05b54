// One answer as a card: each bin's next date, any change, the usual days, and the calendar file.
window.zonifyLookupCards = function (data) {
  const words = data.words, dates = window.zonifyLookupDates(data);

  // Names are only ever text.
  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className, dir: "auto" });
    made.append(...children);
    return made;
  }

  const filled = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  const withStream = (stream, text) => (data.streams[stream] ? `${data.streams[stream]}: ${text}` : text);

  function nextDate(bin, stream) {
    const [next] = dates.coming(bin), label = element("span", "", data.streams[stream] || words.next);
    if (!next) return element("p", "next", label, " ", words.noDate);
    const remarks = [[words.today, words.tomorrow][next.day - dates.today()], next.isMoved && words.moved].filter(Boolean);
    const remark = remarks.length ? ` (${remarks.join(", ")})` : "";
    return element("p", "next", label, " ", element("b", "", dates.inWords(next.day) + remark));
  }

  function change(bin, stream) {
    const values = { days: data.schedules[bin.schedule].words, earlier: data.schedules[bin.earlier].words };
    const dated = dates.start > dates.today() ? words.changesOn : words.changedOn;
    const said = data.planFrom ? filled(dated, { ...values, date: dates.inWords(dates.start, true) }) : filled(words.changes, values);
    return element("p", "change", withStream(stream, said));
  }

  function calendarButton(bins, place) {
    const button = element("button", "calendar", words.addToCalendar);
    button.onclick = () => {
      const href = URL.createObjectURL(dates.calendarFile(bins, place));
      Object.assign(document.createElement("a"), { href, download: "collections.ics" }).click();
    };
    return button;
  }

  // The `answers` have the same days, and may differ in their zones. `parts` say where they hold.
  function card(answers, place, ...parts) {
    const { bins } = data.answers[answers[0]], withDays = (bin) => bin.schedule >= 0;
    const hasDates = bins.some((bin) => data.schedules[bin.schedule]?.days.length);
    const texts = bins.flatMap((bin, stream) => {
      const distinct = [...new Set(answers.map((at) => data.answers[at].bins[stream].text))];
      return distinct.length > 1 ? bin.inAnyZone : distinct;
    });
    return element(
      "article",
      "card",
      ...bins.flatMap((bin, stream) => (hasDates && withDays(bin) ? nextDate(bin, stream) : [])),
      ...bins.flatMap((bin, stream) => (withDays(bin) && bin.earlier >= 0 ? change(bin, stream) : [])),
      ...(hasDates ? [element("h3", "", words.usual)] : []),
      ...texts.map((text) => element("p", "usual", hasDates ? text : element("b", "", text))),
      ...parts,
      ...(hasDates && !data.knowsHolidays ? [element("p", "remark", words.mayMove)] : []),
      ...(bins.some((bin) => dates.coming(bin).length) ? [calendarButton(bins, place)] : []),
    );
  }

  return { element, filled, card };
};
