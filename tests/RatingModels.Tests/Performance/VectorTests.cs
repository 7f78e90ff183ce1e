using System.Globalization;

namespace RatingModels.Tests;

public class VectorTests
{
    /// <summary>The runtime ignores a switch that it does not know, and has renamed them between releases.</summary>
    [Test]
    public void Vectors_are_no_wider_than_the_run_intends()
    {
        var most = Environment.GetEnvironmentVariable("RATING_MOST_VECTOR_BITS");
        Assume.That(most, Is.Not.Null, "Only for runs that switch vector instructions off.");
        Assert.That(VectorWidth.Bits, Is.LessThanOrEqualTo(int.Parse(most!, CultureInfo.InvariantCulture)));
    }
}
