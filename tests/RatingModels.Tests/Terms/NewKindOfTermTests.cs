using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>A kind of curve that the library has never heard of goes through fit, save, load, score and SQL.</summary>
internal sealed class NewKindOfTermTests
{
    private static readonly double[] Ages = [10, 18, 29.5, 30, 30.5, 47, 90];

    [Test]
    public void A_new_curve_needs_one_file()
    {
        TermKind.Guest.Value = BrokenLineVariable.Kind;
        var path = Path.GetTempFileName();
        try
        {
            var ages = Enumerable.Range(18, 50).Select(age => (double)age).ToArray();
            var data = new Dataset(Column.OfNumbers("age", ages), Column.OfNumbers("cost", ages.Select(Cost)));
            var fitted = new ModelSpec("cost ~ broken(age, at = 30)", Family.Gaussian).Fit(data).Model;
            ModelFile.Save(fitted, path);
            var model = ModelFile.Load(path);

            var risks = new Dataset(Column.OfNumbers("age", Ages));
            var inSql = new SqlEngine("SQLite", SqlDialect.Standard).Evaluate(
                model.ToSql(SqlDialect.Standard), [("age", ColumnKind.Double)], Ages.Select(age => new[] { $"{(int)(age * 10)}e-1" }));
            var expected = Array.ConvertAll(Ages, Cost);
            Assert.That(fitted.Predict(risks).Rates, Is.EqualTo(expected).Within(1e-8));
            Assert.That(model.Predict(risks).Rates, Is.EqualTo(fitted.Predict(risks).Rates));
            Assert.That(inSql, Is.EqualTo(expected).Within(1e-8));
            Assert.That(model.Predict(risks).Warnings.Select(warning => warning.Message), Has.Some.Contains("18 to 67"));
        }
        finally
        {
            TermKind.Guest.Value = null;
            File.Delete(path);
        }
    }

    private static double Cost(double age) => age < 30 ? 500 - 10 * age : 140 + 2 * age;

    private sealed class BrokenLineVariable(Expression source, double corner) : CurveVariable(source)
    {
        private const string Example = "Write it as broken(age, at = 30).";

        public static TermKind Kind { get; } = new("broken", parser =>
        {
            var source = parser.ReadExpression();
            parser.Text.Expect(',', Example);
            parser.ReadArgumentName(["at"], Example, Example);
            return [new BrokenLineVariable(source, parser.Text.TakeNumber())];
        });

        public override string Text => $"broken({Source.Text}, at = {List([corner])})";

        public override string? NeedsRows => null;

        protected override Basis LearnBasis(double[] values, Dataset data) => new BrokenLine(values.Min(), values.Max(), corner);

        protected override Basis LoadBasis(IPartReader saved)
        {
            saved.Only("lowest", "highest");
            var (lowest, highest) = Basis.LoadRange(saved);
            return new BrokenLine(lowest, highest, corner);
        }
    }

    private sealed record BrokenLine(double Lowest, double Highest, double Corner) : Basis(Lowest, Highest)
    {
        public override int Width => 2;

        public override bool HasRelativities => true;

        public override string Label(int index) => index == 0 ? "below" : "above";

        public override void Save(IPartWriter parts) => SaveRange(parts);

        public override IReadOnlyList<CurvePiece> Pieces(int index) => [new(Lowest, Corner, 1, End: Corner), new(Corner, Highest, 1)];

        public override void Evaluate(double value, Span<double> functions)
        {
            functions[0] = Math.Min(value - Corner, 0);
            functions[1] = Math.Max(value - Corner, 0);
        }
    }
}
