// @ts-check
"use strict";

/**
 * @typedef {object} Question
 * @property {string} name
 * @property {string[]} levels
 * @property {number | null} lowest
 * @property {number | null} highest
 * @property {number[]} edges
 * @property {number[]} choices The level of each option in the list.
 * @property {(number | null)[]} keys The band that each option is or, without edges, its number.
 * @property {number | null} other The default level.
 *
 * @typedef {object} Answer
 * @property {Question} question
 * @property {string} text As it was typed or chosen.
 * @property {number} level -1 if it has none.
 * @property {number} number Within the factor's limits; NaN if none was typed.
 *
 * @typedef {{ factors: number[], points: number[] }} PointsTable
 * @typedef {{ tables: PointsTable[], premiums: string[], lifted: number }} Section
 * @typedef {{ separatedBy: number | null, sections: Section[] }} Points
 *
 * @typedef {{ factor: number, labels: string[], entries: number[] }} Axis An entry of -1 is a gap.
 * @typedef {{ axes: Axis[], values: (number | null)[] }} RateTable
 * @typedef {{ factor: number, knots: number[], values: number[] }} Curve With one knot, a rate for each unit.
 * @typedef {{ name: string, baseRate: number, tables: number[], curves: Curve[] }} Peril
 * @typedef {{ tables: RateTable[], perils: Peril[], fee: number, minimum: number, unit: number, nudge: number, decimals: number }} Manual
 *
 * @typedef {{ questions: Question[] } & ({ points: Points, manual: null } | { points: null, manual: Manual })} Tariff
 * @typedef {{ name: string, level: string, relativity: number }} Line The relativity is NaN if the manual has none.
 * @typedef {{ figures: string[], rows: string[][], note: string }} Working
 */
{
  /** @type {(note: string) => Working} */
  const refusal = note => ({ figures: [], rows: [], note });

  /** @type {(points: Points, answers: Answer[]) => Working} */
  const addPoints = ({ sections, separatedBy }, answers) => {
    const section = sections[separatedBy === null ? 0 : answers[separatedBy].level];
    let total = 0;
    const rows = section.tables.map(table => {
      const given = table.factors.map(factor => answers[factor]);
      const points = table.points[given.reduce((entry, { question, level }) => entry * question.levels.length + level, 0)];
      total += points;
      const names = given.map(({ question }) => question.name);
      return [names.join(":"), given.map(({ question, level }) => question.levels[level]).join(":"), `${points}`];
    });
    return { figures: [`${total}`, section.premiums[total]], rows, note: total < section.lifted ? "This is the minimum premium." : "" };
  };

  /** @type {(table: RateTable, answers: Answer[]) => Line} */
  const lookUp = ({ axes, values }, answers) => {
    const entries = axes.map(axis => axis.entries[answers[axis.factor].level]);
    const position = entries.reduce((before, entry, side) => before * axes[side].labels.length + entry, 0);
    return {
      name: axes.map(axis => answers[axis.factor].question.name).join(":"),
      level: axes.map((axis, side) => axis.labels[entries[side]] ?? answers[axis.factor].text).join(":"),
      relativity: entries.includes(-1) ? NaN : values[position] ?? NaN,
    };
  };

  /** @type {(curve: Curve, answers: Answer[]) => Line} */
  const follow = ({ factor, knots, values }, answers) => {
    const { question: { name }, number } = answers[factor];
    if (knots.length === 1)
      return { name, level: `${number} at ${values[0]} per ${knots[0]}`, relativity: number < 0 ? NaN : values[0] * number / knots[0] };
    const right = knots.findIndex((knot, index) => index > 0 && knots[index - 1] <= number && number <= knot);
    const [from, to] = [knots[right - 1], knots[right]];

    // Weighing the two points loses no digits where a curve falls almost to 0.
    const relativity = right < 0 ? NaN : (values[right - 1] * (to - number) + values[right] * (number - from)) / (to - from);
    return { name, level: `at ${number}`, relativity };
  };

  /** @type {(value: number, decimals: number) => string} */
  const fixed = (value, decimals) => value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

  /** @type {(manual: Manual, answers: Answer[]) => Working} */
  const multiplyRates = ({ tables, perils, fee, minimum, unit, nudge, decimals }, answers) => {
    /** @type {string[][]} */
    const rows = [];
    /** @type {(name: string, amount: number, level?: string, relativity?: string) => void} */
    const write = (name, amount, level = "", relativity = "") => {
      rows.push([name, level, relativity, fixed(amount, Math.max(2, decimals))]);
    };

    let total = 0;
    for (const peril of perils) {
      let amount = peril.baseRate;
      write(peril.name === "" ? "Base rate" : `Base rate for ${peril.name}`, amount);
      const lines = [...peril.tables.map(table => lookUp(tables[table], answers)), ...peril.curves.map(curve => follow(curve, answers))];
      for (const { name, level, relativity } of lines) {
        if (Number.isNaN(relativity))
          return refusal(`The table of ${name}${peril.name && ` for ${peril.name}`} has no rate for '${level}'.`);
        amount *= relativity;
        write(name, amount, level, `× ${fixed(relativity, 4)}`);
      }

      total += amount;
    }

    if (perils.length > 1) write("All perils", total);
    if (fee > 0) write("Fee", fee);
    if (total + fee < minimum) write("Raised to the minimum", minimum);

    // Halves go up, and the nudge lifts one that floating point has left just short.
    const units = Math.floor(Math.max(total + fee, minimum) / unit * nudge + 0.5);
    if (!(units < 1e15)) return refusal("The premium is too large to round.");
    const note = `Only the premium is rounded, to the nearest ${fixed(unit, decimals)}.`;
    return { figures: [fixed(units * unit, decimals)], rows, note };
  };

  /**
   * As in the library, a number is held within its limits, and then falls in a band or names a level. The list is made to show which.
   * @type {(question: Question, label: HTMLLabelElement) => Answer}
   */
  const read = (question, label) => {
    const list = label.querySelector("select");
    const text = label.querySelector("input")?.value.trim() ?? "";
    if (list && text === "") {
      if (list.selectedIndex < 0) list.selectedIndex = [...list.options].findIndex(option => option.defaultSelected);
      return { question, text: list.value, level: question.choices[list.selectedIndex], number: NaN };
    }

    const isNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
    const number = isNumber ? Math.min(Math.max(Number(text), question.lowest ?? -Infinity), question.highest ?? Infinity) : NaN;
    const key = isNumber && question.edges.length > 0 ? question.edges.filter(edge => number >= edge).length : number;
    const listed = question.keys.indexOf(key);
    const choice = listed < 0 && isNumber && question.other !== null ? question.choices.lastIndexOf(question.other) : listed;
    if (list) list.selectedIndex = choice;
    return { question, text, level: question.choices[choice] ?? -1, number };
  };

  /** @type {(tariff: Tariff, answers: Answer[]) => Working} */
  const price = (tariff, answers) => {
    const unplaced = answers.find(answer => answer.level < 0);
    if (unplaced) {
      const remedy = Number.isNaN(unplaced.number) ? " Give a number such as 1234.5." : "";
      return refusal(`${unplaced.question.name} has no ${tariff.points ? "points" : "rate"} for '${unplaced.text}'.${remedy}`);
    }

    return tariff.points ? addPoints(tariff.points, answers) : multiplyRates(tariff.manual, answers);
  };

  /** @type {(form: Element, working: Working) => void} */
  const show = (form, { figures, rows, note }) => {
    form.querySelectorAll("dd").forEach((figure, index) => figure.replaceChildren(figures[index] ?? "–"));
    form.querySelector("p")?.replaceChildren(note);
    form.querySelector("tbody")?.replaceChildren(...rows.map(cells => {
      const row = document.createElement("tr");
      for (const text of cells) row.insertCell().textContent = text;
      return row;
    }));
  };

  for (const form of document.querySelectorAll("form.quote")) {
    /** @type {Tariff} */
    const tariff = JSON.parse(form.querySelector("script")?.textContent ?? "");
    const labels = [...form.querySelectorAll("label")];
    const quote = () => show(form, price(tariff, tariff.questions.map((question, index) => read(question, labels[index]))));
    for (const label of labels) {
      const box = label.querySelector("input");
      box?.addEventListener("input", quote);
      label.querySelector("select")?.addEventListener("change", () => {
        if (box) box.value = "";
        quote();
      });
    }

    form.addEventListener("submit", event => event.preventDefault());
    quote();
  }
}
