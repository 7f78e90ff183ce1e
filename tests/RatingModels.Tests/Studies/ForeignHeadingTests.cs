using RatingModels.Studies;

namespace RatingModels.Tests;

public class ForeignHeadingTests : StudyFolder
{
    [TestCase("exposition;nbsin;cout;prime émise;année;N° de police")]
    [TestCase("Années police;Nombre de sinistres;Charge sinistres;Cotisation;Exercice;id_contrat")]
    [TestCase("Jahreseinheiten;Schadenanzahl;Schadenaufwand;Nettoprämie;Schadenjahr;Versicherungsscheinnummer")]
    [TestCase("Risikojahre;ANZAHL_SCHAEDEN;Schadenhöhe;Beitrag;Jahr;Vertragsnr")]
    [TestCase("Exposición;Número de siniestros;Importe siniestros;Prima neta;Año;Nº póliza")]
    [TestCase("exposicao;qtd_sinistros;Valor dos sinistros;Prêmio emitido;ano;Apólice")]
    [TestCase("Anni rischio;numero sinistri;costo totale sinistri;premio;anno di accadimento;numero polizza")]
    [TestCase("Polisjaren;aantal schades;Schadelast;geboekte premie;Schadejaar;Polisnummer")]
    public void One_vocabulary_serves_drafting_and_the_split_of_years(string headings)
    {
        var columns = headings.Split(';').Select(name => Column.OfNumbers(name, [0, 1])).ToArray();
        var roles = Draft(headings, row => $"{Cost(row)};{300 + row};{2020 + (row % 3)};{9000 + row}").Roles;
        Assert.That(new[] { roles.Exposure.Name, roles.Count!.Name, roles.Cost!.Name }, Is.EqualTo(headings.Split(';')[..3]));
        Assert.That(roles.CostIsUnheaded, Is.False);
        Assert.That(columns[3].Suggests(Headings.Premium) && columns[4].Suggests(Headings.Period) && columns[5].Suggests(Headings.Policy));
        TotalKind[] kinds = [TotalKind.WholeCover, TotalKind.ToDate, TotalKind.ToDate, TotalKind.WholeCover];
        Assert.That(columns[..4].Select(TotalHeadings.Guess), Is.EqualTo(kinds));
    }

    [TestCase("Schadenfreiheitsklasse")]
    [TestCase("schadevrije jaren")]
    [TestCase("Vorschäden")]
    [TestCase("años sin siniestros")]
    [TestCase("sinistres antérieurs")]
    [TestCase("Versicherungssumme")]
    [TestCase("Baujahr")]
    public void A_rating_factor_is_no_total(string heading) =>
        Assert.That(TotalHeadings.Guess(Column.OfNumbers(heading, [0, 1, 2])), Is.EqualTo(TotalKind.None));

    [Test]
    public void A_column_that_is_above_0_just_where_there_are_claims_is_the_cost()
    {
        var study = Draft("exposure;claims;flag;y7;worth", row => $"{Math.Sign(Cost(row))};{Cost(row)};{9000 + row}");
        Assert.That(study.Roles.Cost!.Name, Is.EqualTo("y7"));
        Assert.That(study.Warnings.Select(warning => warning.Code), Does.Contain("cost-by-values").And.Not.Contain("no-cost"));
    }

    [TestCase("importe asegurado")]
    [TestCase("Versicherungsbetrag")]
    public void A_sum_insured_is_not_the_cost_of_cells_that_all_have_claims(string heading)
    {
        var cells = Write("cells.csv", $"zone;exposure;claims;{heading};cost\nA;500;40;9000000;52000\nB;700;90;8000000;150000\n");
        Assert.That(new StarterSpec(cells).Draft().Roles.Cost!.Name, Is.EqualTo("cost"));
    }

    [Test]
    public void Two_such_columns_are_refused_by_name() => Assert.That(
        () => Draft("exposure;claims;y7;y8", row => $"{Cost(row)};{2 * Cost(row)}"),
        Throws.TypeOf<RefusalException>().With.Message.Contains("'y7'").And.Message.Contains("'y8'"));

    private static int Cost(int row) => row % 3 * (700 + (row * row % 11 * 50));

    private StarterStudy Draft(string headings, Func<int, FormattableString> rest)
    {
        var rows = Enumerable.Range(0, 30).Select(row =>
            FormattableString.Invariant($"{5 + (row % 4)};{row % 3};{FormattableString.Invariant(rest(row))}\n"));
        return new StarterSpec(Write("policies.csv", $"{headings}\n{string.Concat(rows)}")).Draft();
    }
}
