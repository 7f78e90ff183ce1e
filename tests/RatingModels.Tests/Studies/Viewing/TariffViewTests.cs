using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class TariffViewTests : StudyFolder
{
    private const string Manual = """
        rates:
          factors: [area, "band(age, 25, 50)"]
          change: 2%
          select: {AREA: {Rural: [{relativity: 1.1, reason: For all}, {relativity: 1.3, peril: Injury}]}}
        """;

    [Test]
    public void A_level_shows_the_selection_that_holds_it_as_the_study_spells_it()
    {
        var rural = View(Manual, TariffForm.Manual).Tables.Where(table => table.Name == "area")
            .ToDictionary(table => table.Part!, table => table.Levels.Single(level => level.Label == "rural"));
        Assert.That(rural["damage"] is { Selected: 1.1, Reason: "For all", SetBy: ("AREA", "Rural", null) });
        Assert.That(rural["injury"] is { Selected: 1.3, Reason: null, SetBy: ("AREA", "Rural", "Injury") });
    }

    // With no base stated, a selection of 1 beside another would become the base.
    [TestCase("area", "rural")]
    [TestCase("'area:band(age, 25, 50)'", "rural:<25")]
    public void A_selection_stands_against_the_relativities_that_it_was_chosen_beside(string term, string other)
    {
        var view = View($"rates: {{factors: [{term}]}}", TariffForm.Manual);
        var before = view.Tables[0];
        var unit = before.Levels.Single(level => level.IsBase).Label;
        var third = before.Levels.First(level => level.Label != unit && level.Label != other).Label;
        foreach (var (label, value) in new[] { (other, 1), (third, 1.2), (unit, 1.1) })
        {
            var edits = new EntryEdits(view, view.Tables[0]);
            var document = edits.Set(edits.NameOf(label, inEveryPart: false), value, null).Apply(StudyDocument.Open(PathOf("study.yaml")));
            document.Save();
            view = new(new LiveStudy().Run(document), TariffForm.Manual);
            Assert.That(view.Tables[0].Levels.Select(level => level.Indicated), Is.EqualTo(before.Levels.Select(level => level.Indicated)));
            Assert.That(view.Tables[0].Levels.Single(level => level.Label == label).Selected, Is.EqualTo(value));
        }
    }

    [Test]
    public void A_curve_keeps_the_spelling_of_its_point_when_it_is_set_for_every_peril()
    {
        var view = View("rates: {factors: ['curve(age, 20, 40, 60)'], select: {age: {20: [1.4, {relativity: 1.6, peril: injury}]}}}",
            TariffForm.Manual);
        var edits = new EntryEdits(view, view.Tables[0]);
        var edit = edits.Set(edits.NameOf("at 20", inEveryPart: true), 1.5, null, overruled: "at 20");
        var rates = new LiveStudy().Run(edit.Apply(StudyDocument.Open(PathOf("study.yaml")))).Proposed.Rates!;
        Assert.That(rates.Spec.Selected, Is.EqualTo([new SelectedRelativity("age", "20", 1.5)]));
    }

    [Test]
    public void A_pin_shows_in_the_separate_tables_that_it_holds()
    {
        var view = View("  separate_by: area\n  pin: {'area:age': {'rural:<25': 30}, age: {'25 to <50': 5}}", TariffForm.Manual);
        var pinned = view.Tables.SelectMany(table => table.Levels.Where(level => level.SetBy is not null),
            (table, level) => (table.Part, level.Selected, IsOwn: level.SetBy == table.NameOf(level.Label, inEveryPart: false)));
        Assert.That(pinned,
            Is.EquivalentTo([("rural", 30.0, true), ("rural", 5.0, false), ("town", 5.0, false), (SmallBook.Markup, 5.0, false)]));
    }

    [Test]
    public void Each_form_has_the_income_and_the_moves_of_its_own_quotes([Values] bool isManual)
    {
        var view = View(Manual, isManual ? TariffForm.Manual : TariffForm.Points);
        var cells = SmallBook.Cells
            .Select(cell =>
                (cell.Area, cell.Years, cell.Today, view.Tariff.Quote(("area", cell.Area), ("age", Invariant($"{cell.Age}"))).Premium))
            .ToList();
        Assert.That(view.Tariff is RateManual, Is.EqualTo(isManual));
        Assert.That(view.Income, Is.EqualTo(cells.Sum(cell => cell.Years * cell.Premium)).Within(1e-6));
        Assert.That(view.Impact!.ProposedToExisting, Is.EqualTo(view.Income / cells.Sum(cell => cell.Years * cell.Today)).Within(1e-12));

        var moves = view.Moves(view.Tables.First(table => table.Name == "area"));
        Assert.That(moves, Has.Count.EqualTo(3));
        foreach (var (level, shares) in moves)
        {
            var own = cells.FindAll(cell => cell.Area == level.Level);
            double Share(double from, double to) =>
                own.Where(cell => cell.Premium > from * cell.Today && cell.Premium < to * cell.Today).Sum(cell => cell.Years)
                / (double)own.Sum(cell => cell.Years);
            Assert.That(shares, Is.EqualTo(new[] { Share(0, 0.9), Share(0.9, 1), 0, Share(1, 1.1), Share(1.1, 9) }).Within(1e-12));
        }
    }

    [Test]
    public void A_quote_starts_from_a_real_risk_and_says_why_another_has_no_price()
    {
        var quoter = View(Manual, TariffForm.Manual).Quoter;
        var risk = quoter.Risk(12 + 5);
        Assert.That(risk, Is.EqualTo(new Dictionary<string, string> { ["area"] = "rural", ["age"] = "30" }));
        Assert.That(quoter.Place(5), Is.EqualTo("policies.csv, line 7"));
        risk["area"] = "rurall";
        Assert.That(quoter.Quote(risk).Problem, Does.Contain("no level 'rurall'").And.Not.Contain("--"));
    }

    [Test]
    public void A_column_is_sketched_by_even_bins_or_its_commonest_labels()
    {
        var rows = Enumerable.Range(0, 400).ToList();
        var data = new Dataset(
            Column.OfNumbers("whole", rows.Select(row => row % 40.0)),
            Column.OfNumbers("constant", rows.Select(row => row < 10 ? double.NaN : 0.5)),
            Column.OfNumbers("blank", rows.Select(_ => double.NaN)),
            Column.OfText("many", rows.Select(row => row < 50 ? "" : row < 70 ? "z" : Invariant($"p{row}"))),
            Column.OfText("key", rows.Select(row => Invariant($"p{row}"))),
            Column.OfText("start", rows.Select(row => row < 100 ? "2024-02-28" : row < 350 ? "2024-03-01" : "NA")));
        var sketches = ColumnSketch.Of(data, Workers.Default);
        Assert.That(sketches[0].Histogram, Is.EqualTo(Enumerable.Repeat(20, 20)));
        Assert.That(sketches[1].Histogram.Single(), Is.EqualTo(390));
        Assert.That(sketches[2].Histogram, Is.Empty);
        Assert.That(sketches[3].Commonest[0], Is.EqualTo(KeyValuePair.Create("z", 20)));
        Assert.That(sketches[4].Commonest, Is.Empty);
        Assert.That(sketches[5] is { Histogram: [100, 0, 250], Ends: ("2024-02-28", "2024-03-01") });
    }

    private TariffView View(string more, TariffForm form)
    {
        var path = SmallBook.Write(Folder, more);
        File.WriteAllText(path, File.ReadAllText(path).Replace("version: 1", "version: 2", StringComparison.Ordinal));
        return new(StudyFile.Run(path), form);
    }
}
