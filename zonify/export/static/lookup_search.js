// Find what a resident typed: a street, a house on it, or a crossing.
window.zonifyLookupSearch = function (streets, spelling, villages) {
  const MOST_SPELLINGS = 32, MOST_EXTRA_WORDS = 3, SHORTEST_MISTYPED = 5;
  const POSTCODE_ON = /\s\d{5}\b.*/;
  const FLAT = /\b(?:apt|apartment|unit|suite|flat|piso|dpto|depto|apto)\b\.? ?\w+(?: -)?/gi;
  const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
  const EXACT = -1, PLAIN = { ß: "ss", ł: "l", ø: "o", đ: "d", ı: "i", æ: "ae", œ: "oe" };
  const UMLAUTS = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" };
  const NUMBER = /^\d{1,6}(?: ?[-/] ?\d{1,5}| 1\/2|(?: ?[-/])? ?(?:bis|ter|\p{L})(?!\p{L})\d{0,2})*$/iu;
  const SIGN = /(?:#|№|\bn ?[°º]|\b(?:no|nro|nr|num)\b\.?)\s*(?=\d)/gi;
  const AND = /\s+(?:y|e|and|at|con|und|et|x|esq\.?|esquina|ecke)\s+|\s*[&/@+]\s*/gi;
  const short = new Map(Object.entries(spelling.short)), kinds = new Set(spelling.kinds);
  const swapped = (text, letters) => text.replace(/\P{ASCII}/gu, (letter) => letters[letter] ?? letter);
  const wordsOf = (text) =>
    swapped(text, PLAIN).normalize("NFKD").replace(/[\p{M}'’]/gu, "").match(/\p{L}+|\p{N}+/gu) || [];

  // A word, and all that it may be short for.
  function meanings(word) {
    const endings = Object.entries(spelling.endings).filter(([end]) => word.endsWith(end));
    const joined = endings.flatMap(([end, fulls]) => fulls.map((full) => word.slice(0, -end.length) + full));
    return [word, ...(short.get(word) ?? joined)];
  }

  // `whole` has every way to write it in full, with and without ue for ü, and with no spaces.
  function spelled(text) {
    const lower = text.normalize("NFC").toLowerCase().replace(/\b(10|[1-9])(?:st|nd|rd|th)\b/g, (_, n) => ORDINALS[n - 1]);
    const ways = [lower, swapped(lower, UMLAUTS)].map((each) => wordsOf(each).map(meanings));
    const join = (start, word) => (/\d$/.test(start) && /^\d/.test(word) ? `${start} ${word}` : start + word);
    const inFull = (words) =>
      words.reduce((starts, own) => starts.flatMap((s) => own.map((w) => join(s, w))).slice(0, MOST_SPELLINGS), [""]);
    return { parts: ways[0], words: ways.flat(2), whole: ways.flatMap(inFull) };
  }

  const entries = streets
    .filter((street) => street.name)
    .map((street) => {
      const own = spelled(street.name);
      const words = [...own.words, ...spelled(street.latin ?? "").words];
      const village = spelled(street.village ?? "").words;
      return { street, whole: new Set(own.whole), words, village, size: own.parts.length };
    });

  // Lower is better, and Infinity is no match. A number matches only itself once more is typed.
  function distance(entry, wanted, isFinished) {
    if (wanted.whole.some((each) => entry.whole.has(each))) return EXACT;
    const ofWord = (part) => {
      if (entry.words.includes(part)) return 0;
      const isNumber = /^\d/.test(part);
      if (isNumber && isFinished) return Infinity;
      if (entry.words.some((word) => word.startsWith(part))) return 1;
      return !isNumber && entry.words.some((word) => word.includes(part)) ? 2 : Infinity;
    };
    const offs = wanted.parts.map((own) => Math.min(ofWord(own[0]), ...own.map((w) => (entry.words.includes(w) ? 0 : Infinity))));
    const isInVillage = (own) => entry.village.includes(own[0]);
    if (offs.every((off) => off === Infinity)) return Infinity;
    return offs.reduce((sum, off, at) => sum + (isInVillage(wanted.parts[at]) ? 0 : off), 0);
  }

  function matching(text, isFinished = false) {
    const wanted = spelled(text);
    if (!wanted.parts.length) return [];
    return entries
      .map((entry) => ({ ...entry, off: distance(entry, wanted, isFinished) }))
      .filter(({ off }) => off < Infinity)
      .sort((one, other) => one.off - other.off || one.size - other.size);
  }

  const best = (found) => found.filter(({ off }) => found[0].off > EXACT || off === EXACT);
  const keyOf = (number) =>
    number.toLowerCase().replace(" 1/2", "-1/2").replace(/ |[-/] ?(?=\p{L})/gu, "").replace(/^0+(?=\d)/, "");

  // The number comes first or last, or before the village.
  function houses(text) {
    const words = text.replace(SIGN, " ").replace(/[,;]/g, " ").trim().split(/\s+/), found = [];
    for (let start = 0; start < words.length; start++) {
      for (let end = start + 1; end <= Math.min(start + 3, words.length); end++) {
        const number = words.slice(start, end).join(" ");
        if (!NUMBER.test(number) || (start && words.length - end > MOST_EXTRA_WORDS)) continue;
        const rest = [...words.slice(0, start), ...words.slice(end)].join(" ");
        // "12 Street" is the start of a name, but Crescent Street is a whole one.
        const isOnlyKind = spelled(rest).parts.every((own) => own.some((word) => kinds.has(word)));
        const named = matching(rest, true).filter(({ off }) => !isOnlyKind || off === EXACT);
        found.push(...named.map((each) => ({ ...each, number: keyOf(number) })));
      }
    }
    return found.sort((one, other) => one.off - other.off || one.number.length - other.number.length);
  }

  function crossings(text) {
    return [...text.matchAll(AND)].flatMap(({ index, 0: and }) => {
      const [ones, others] = [text.slice(0, index), text.slice(index + and.length)].map((part) => best(matching(part, true)));
      return ones.flatMap((one) =>
        others
          .filter((other) => other.street !== one.street && [...one.street.corners].some((at) => other.street.corners.has(at)))
          .map((other) => ({ street: one.street, across: other.street, off: Math.max(one.off, other.off) })),
      );
    });
  }

  // With one letter wrong, added or left out, or two swapped.
  function isSlip(one, other) {
    let same = 0;
    while (same < one.length && one[same] === other[same]) same++;
    const [a, b] = [one.slice(same), other.slice(same)];
    const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
    return !/^\d/.test(a) && !/^\d/.test(b) && (a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || isSwap);
  }

  function mistyped(text) {
    const number = text.match(/^\d\S*|\d\S*$/)?.[0], { whole } = spelled(number ? text.replace(number, "") : text);
    return entries
      .filter((entry) => whole.some((one) => one.length >= SHORTEST_MISTYPED && [...entry.whole].some((other) => isSlip(one, other))))
      .map((entry) => ({ ...entry, off: EXACT, number: number && keyOf(number) }));
  }

  const byRank = (found) => {
    const seen = new Map();
    for (const each of found.sort((one, other) => one.off - other.off)) {
      const key = [each.street.position, each.across?.position].join();
      if (!seen.has(key)) seen.set(key, each);
    }
    return [...seen.values()];
  };

  // A street of another village than the one that was typed is only offered, with its own.
  function inTheVillage(found, rest) {
    const typed = ` ${wordsOf(rest.toLowerCase()).join(" ")} `;
    const named = villages.filter((name) => typed.includes(` ${wordsOf(name.toLowerCase()).join(" ")} `));
    const isElsewhere = ({ street }) => named.length && street.liesIn && !named.includes(street.liesIn);
    const matches = found.matches.map((each) => ({ ...each, namesVillage: isElsewhere(each) }));
    return { ...found, matches, certain: found.certain.filter((each) => !isElsewhere(each)) };
  }

  // Each match has a `street`, and perhaps a `number` or the street `across`.
  function find(text) {
    const named = matching(text);
    const sure = named[0]?.off === EXACT ? named : byRank([...crossings(text), ...houses(text), ...named]);
    if (sure.length) return { matches: sure, certain: best(sure), isSure: true };
    const withoutFlat = text.replace(FLAT, " ").replace(/^[\s,]+|[\s,]+$/g, "");
    if (withoutFlat && withoutFlat !== text) return find(withoutFlat);
    // What follows the last comma, or a postcode, is a town or a flat.
    const shortened = text.replace(/,[^,]*$/, "").replace(text.includes(",") ? /$/ : POSTCODE_ON, "");
    if (shortened !== text) return inTheVillage(find(shortened), text.slice(shortened.length));
    // People add a word that the map lacks. Such matches are only offered.
    const words = text.split(/[\s,]+/).filter(Boolean);
    const shorter = words.map((_, left) => words.filter((__, at) => at !== left).join(" "));
    const cut = words.map((_, count) => words.slice(0, count).join(" ")).slice(2).reverse();
    const near = [...shorter, ...cut].flatMap((each) => [...houses(each), ...matching(each, true)]);
    return { matches: byRank([...mistyped(text), ...near]), certain: [], isSure: false };
  }

  // The house itself, the one that 12a belongs to, or else the two that a number lies between.
  function house(street, number) {
    const numbers = street.numbers ?? [], value = parseInt(number, 10);
    const at = [number, ...(street.fromCorner && number.includes("-") ? [] : [String(value)])]
      .map((each) => numbers.indexOf(each))
      .find((each) => each >= 0);
    if (at !== undefined) return { at };
    const valueOf = (key) => {
      const [first, second] = key.split("-").map((part) => parseInt(part, 10));
      return street.fromCorner && second >= 0 ? first * 1000 + second : first;
    };
    const own = valueOf(number);
    const side = numbers.map((key, at) => ({ at, value: valueOf(key) })).filter((each) => each.value % 2 === own % 2);
    side.sort((one, other) => one.value - other.value);
    const low = side.filter((each) => each.value <= own).pop(), high = side.find((each) => each.value >= own);
    return low && high ? { low: low.at, high: high.at } : {};
  }

  return { find, house };
};
