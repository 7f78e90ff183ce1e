using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests;

public class ModelFileTests
{
    /// <summary>A Tweedie model with every kind of term, in version 1 of the format. The file never changes.</summary>
    private static readonly string Frozen = Repository.File("tests/RatingModels.Tests/IO/Samples/model-1.json");

    private static readonly Gen<RandomModel> Models = RandomModel.Of(400, 700,
        "1", "0 + a + b", "b:a + c + a", "a * b + offset(z)", "a * poly(x, 3)", "spline(x, 1, 2.5) + b + x:z", "a + region + x + twice",
        "merge(a, low = [a0, a1]) + band(x, 1, 2) + factor(z)", "merge(band(x, 1, 2), ends = ['<1', '>=2']) + log(twice) + cap(x, 3)",
        "factor(cap(z, 0.1)) + band(x, 2):x");

    private readonly string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    [TearDown]
    public void DeleteFile() => File.Delete(path);

    [Test]
    public void Version_1_gives_the_rates_of_R()
    {
        var risks = IO.Sample.Read("""
            cover,region,doors,age,value,power,car_age,miles,shift,years
            Comp,R1,3,25,5000,55,0,5,0,1
            Père,R3,5,19,30000,180,13,28,0.1,0.5
            Fire,R2,5,60,12000,100,25,12,-0.1,0.25
            """);

        // predict(glm(...), type = "response") of the same model and data, with statmod's tweedie and splines::ns.
        var prediction = ModelFile.Load(Frozen).Predict(risks);
        Assert.That(prediction.Rates, Is.EqualTo([247.443706134, 216.685021540, 378.739670864]).Within(1e-6).Percent);
        Assert.That(prediction.Warnings.Single().Message, Does.Contain("car_age outside").And.Contain("line 4: 25"));
    }

    [Test]
    public void A_level_is_found_when_an_editor_has_decomposed_its_accent() =>
        Assert.That(new LevelMatcher([(0, "Pere"), (1, "Pe\u0300re")]).Find("Père"), Is.EqualTo(1));

    [Test]
    [SetCulture("de-DE")]
    public void Saving_gives_back_what_was_opened()
    {
        ModelFile.Save(ModelFile.Load(Frozen), path);
        Assert.That(File.ReadAllText(path), Is.EqualTo(File.ReadAllText(Frozen).ReplaceLineEndings("\n")));
    }

    [Test]
    public void A_saved_model_gives_the_fitted_rates_and_the_same_bits_to_a_row_alone() => Models.ForAll(60, model =>
    {
        var fit = (model.Spec with { Base = BaseLevels.Largest }).Fit(model.Data);
        ModelFile.Save(fit.Model, path);
        var (opened, before) = (ModelFile.Load(path), fit.Model.Predict(model.Data));
        Assert.That(before.Rates, Is.EqualTo(fit.RowRates).Within(1e-9).Percent, model.ToString());
        Assert.That(before.Warnings, Is.Empty, model.ToString());
        Assert.That(opened.Predict(model.Data).Rates, Is.EqualTo(before.Rates), model.ToString());
        Assert.That(Enumerable.Range(0, 20).Select(row => opened.Predict(model.Data.Select([row])).Rates[0]),
            Is.EqualTo(before.Rates.Take(20)));
    });

    [TestCase(Method.Owls)]
    [TestCase(Method.Wls)]
    [TestCase(Method.Seal)]
    [TestCase(Method.MinChiSquare)]
    public void Every_method_keeps_its_rates_whatever_the_base(Method method)
    {
        var data = Extract.Read(Repository.File("data/coutts-1984/frequency.csv"));
        var spec = new ModelSpec("claims ~ cover + car_age + vehicle_group", Family.Binomial) { Exposure = "exposure", Method = method };
        var fit = (spec with { Base = BaseLevels.Mean }).Fit(data);
        ModelFile.Save(fit.Model, path);
        Assert.That(ModelFile.Load(path).Predict(data).FittedTotal, Is.EqualTo(fit.FittedTotal).Within(1e-9).Percent);
    }

    [Test]
    public void Theta_the_weight_and_the_doubts_are_kept()
    {
        var spec = new ModelSpec("y ~ a + b", Family.NegativeBinomial(2.5)) { Weight = "n", MaxIterations = 1 };
        ModelFile.Save(spec.Fit(IO.Sample.Read("a,b,n,y\nA,X,1,2\nA,X,2,5\nB,Y,1,9\nC,Y,1,4\nD,Z,1,1\n")).Model, path);
        var opened = ModelFile.Load(path);
        Assert.That((opened.Family.Theta, opened.Weight, opened.Exposure), Is.EqualTo((2.5, "n", default(string))));
        Assert.That(opened.Predict(IO.Sample.Read("a,b,n\nA,Y,1\n")).Warnings.Select(warning => warning.Code),
            Is.EqualTo(["not-converged", "aliased"]));
    }

    [TestCase("\"version\": 1", "\"version\": 3", "version 3, newer")]
    [TestCase("rating-model", "rating-tariff", "not a model file")]
    [TestCase("\"terms\": [", "\"terms\": ", "not whole JSON")]
    [TestCase("\"power\": 1.5,", "", "lacks its \"power\"")]
    [TestCase("\"log\"", "\"lgo\"", "link cannot be used")]
    [TestCase("\"exposure\"", "\"exposur\"", "unknown key")]
    [TestCase("cost ~", "cost ~ sex +", "lacks the variable sex")]
    [TestCase("cost ~", "cost ~ 0 +", "each of the formula's terms")]
    [TestCase("cost ~", "cost ~ (", "formula cannot be used")]
    [TestCase("\"level\": \"Fire\"", "\"level\": \"Theft\"", "should be the coefficient of cover Fire")]
    [TestCase("\"base\": \"Comp\"", "\"base\": \"Theft\"", "variables[0].base")]
    [TestCase("\"edges\": [", "\"edges\": [1,", "edges differs")]
    [TestCase("\"norms\": [", "\"norms\": [1,", "has 4 items, and should have 3")]
    [TestCase("\"lowest\": 0,", "\"lowest\": 6,", "knots should lie between")]
    [TestCase("\"estimate\": 0,", "\"estimate\": 1e999,", "should be a number")]
    [TestCase("\"estimated\"", "\"guessed\"", "status should be one of")]
    public void A_damaged_file_is_refused_by_name(string text, string damage, string expected)
    {
        File.WriteAllText(path, File.ReadAllText(Frozen).Replace(text, damage, StringComparison.Ordinal));
        Assert.That(Assert.Throws<RefusalException>(() => ModelFile.Load(path))!.Message, Does.StartWith(path).And.Contain(expected));
    }
}
