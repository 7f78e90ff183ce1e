using RatingModels.IO;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests.IO;

/// <summary>Files that every later release must open. They never change, and each figure is worked out beside it.</summary>
internal sealed class FrozenSampleTests
{
    [Test]
    public void A_manual_with_every_kind_of_line_gives_its_premiums([Values("manual-1-every-line.csv", "manual-1.xlsx")] string name)
    {
        var manual = TariffFile.Load(PathOf(name));
        var risks = Read("""
            area,value,age,cover,insured,ncd
            York,15000,24,TP,2506,0-2
            Hull,5,60,TP,0,2-5
            Dales,5,59,Comp,0,2-5
            ,99000,30,TP,1000,0-2
            """);
        double[] premiums =
        [
            562.5, // 200 × 1.25 × 1.15 + 80 × 3 + 4 × 2.506 + 25, to the nearest 0.05
            154.6, // (200 × 1.1 + 80 × 1.3) × 0.4 + 25, at the lowest value
            150, // (200 × 0.9 + 80) × 0.4 + 25 is under the minimum
            597, // 200 × 1.5 × 1.6 + 80 × 1.1 + 4 + 25, with no area and at the highest value
        ];
        Assert.That(manual.Price(risks).Premiums, Is.EqualTo(premiums));
        var quote = ManualTextTests.Quote(manual, "area=York value=15000 age=24 cover=TP insured=2506 ncd=0-2");
        Assert.That(quote.ToString(), Does.Contain("from 2026-01-01 to 2026-12-31"));
        Assert.That(quote.Warnings, Is.Empty);
    }

    [Test]
    public void A_model_with_one_peril_of_a_manual_as_its_offset_gives_its_rates()
    {
        var model = ModelFile.Load(PathOf("model-2-every-key.json"));
        var rates = model.Predict(Read("area,age,cover,years\nA,24,Comp,1\nB,24,TPFT,1\nC,25,TP,1\n")).Rates;
        Assert.That(rates, Is.EqualTo([80 * 2.4 * Math.Exp(-5), 80 * 3 * Math.Exp(-4.5), 80 * 1.1 * Math.Exp(-5.25)]).Within(1e-12));
        Assert.That(model.Family.Theta, Is.EqualTo(2.5));
        Assert.That(model.Warnings.Single().Code, Is.EqualTo("aliased"));
    }

    // Comp is 300 and TP 100, doubled for each point, and never under 150.
    [Test]
    public void Points_with_every_key_give_their_premiums() => Assert.That(
        TariffFile.Load(PathOf("tariff-2-every-key.json"))
            .Price(Read("cover,age,postcode\nComp,,01234\nComp,16,09999\nTP,99,09999\nTP,21,01235\nTP,,09999\n")).Premiums,
        Is.EqualTo([2400, 600, 150, 200, 400]));

    private static string PathOf(string name) => Repository.File($"tests/RatingModels.Tests/IO/Samples/{name}");
}
