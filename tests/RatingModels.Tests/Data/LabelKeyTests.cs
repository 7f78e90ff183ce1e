namespace RatingModels.Tests;

public class LabelKeyTests
{
    [TestCase("Comp", "Comp.")]
    [TestCase("Comp", "Comp*")]
    [TestCase("Non-comp", "Non comp")]
    [TestCase("Non - comp", "non_comp")]
    [TestCase("Comp", "Ｃｏｍｐ")]
    [TestCase("Côte-d'Or", "Côte d’Or")]
    [TestCase("4-7", "４ – ７")]
    [TestCase("-1", "−1")]
    [TestCase("Comp (full)", "“Comp”, full")]
    [TestCase("No. 1", "No 1")]
    [TestCase("Zone-1", "Zone 1")]
    [TestCase("Zone -1", "Zone-1")]
    [TestCase("T.P.F.T.", "TPFT")]
    public void Idle_punctuation_is_warned_of(string one, string other) =>
        Assert.That(LevelSlips.AlikeAmong("x", [one, other]).Single().Code, Is.EqualTo("alike-levels"));

    [TestCase("1.5", "15")]
    [TestCase(".5", "5")]
    [TestCase("<25", ">25")]
    [TestCase("A+", "A-")]
    [TestCase("A", "A-")]
    [TestCase("A", "A*")]
    [TestCase("A rated", "A- rated")]
    [TestCase("1-2", "12")]
    [TestCase("1-2", "1.2")]
    [TestCase("1/2", "12")]
    [TestCase("-1", "1")]
    [TestCase("Zone -1", "Zone 1")]
    [TestCase("25-", "25")]
    [TestCase("[1,2)", "(1,2]")]
    [TestCase("(100)", "100")]
    [TestCase("5%", "5")]
    [TestCase(".", "/")]
    [TestCase("(missing)", "missing")]
    public void Signs_with_a_meaning_are_not(string one, string other) => Assert.That(LevelSlips.AlikeAmong("x", [one, other]), Is.Empty);
}
