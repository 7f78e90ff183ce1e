"use strict";
{
  const tariff = JSON.parse(document.getElementById("tariff").textContent);
  const form = document.getElementById("quote");
  const questions = [...form.querySelectorAll("label")].map((label, index) =>
    ({ ...tariff.factors[index], list: label.querySelector("select"), box: label.querySelector("input") }));
  const show = (part, text) => document.getElementById(`quote-${part}`).textContent = text;
  const asNumber = text => /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;

  // As in the library: a number is held within its limits, then falls in a band or names a level.
  const levelOf = (question, text) => {
    if (!Number.isFinite(asNumber(text))) return null;
    const number = Math.min(Math.max(asNumber(text), question.lowest ?? -Infinity), question.highest ?? Infinity);
    if (question.edges.length > 0) return question.bands[question.edges.filter(edge => number >= edge).length];
    return [...question.list.options].find(option => asNumber(option.text) === number)?.value ?? question.other;
  };

  const quote = () => {
    const lines = document.getElementById("quote-lines");
    lines.replaceChildren();
    const unanswered = questions.find(question => question.list.value === "");
    if (unanswered) {
      show("points", "–");
      show("premium", "–");
      show("note", `${unanswered.name} has no points for '${unanswered.box.value}'. Choose a level, or give a number such as 1234.5.`);
      return;
    }

    const levels = questions.map(question => Number(question.list.value));
    const section = tariff.sections[tariff.separatedBy === null ? 0 : levels[tariff.separatedBy]];
    let total = 0;
    for (const table of section.tables) {
      const points = table.points[table.factors.reduce((entry, factor) => entry * questions[factor].levels.length + levels[factor], 0)];
      const row = lines.insertRow();
      row.insertCell().textContent = table.factors.map(factor => questions[factor].name).join(":");
      row.insertCell().textContent = table.factors.map(factor => questions[factor].levels[levels[factor]]).join(":");
      row.insertCell().textContent = points;
      total += points;
    }

    show("points", total);
    show("premium", section.premiums[total]);
    show("note", total < section.lifted ? "This is the minimum premium." : "");
  };

  for (const question of questions) {
    question.list.addEventListener("change", () => {
      if (question.box) question.box.value = "";
      quote();
    });
    question.box?.addEventListener("input", () => {
      question.list.value = question.box.value.trim() === "" ? question.list.options[0].value : levelOf(question, question.box.value) ?? "";
      quote();
    });
  }

  form.addEventListener("submit", event => event.preventDefault());
  quote();
}
