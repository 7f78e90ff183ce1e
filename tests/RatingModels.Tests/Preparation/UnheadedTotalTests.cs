namespace RatingModels.Tests;

internal sealed class UnheadedTotalTests : RecordsFolder
{
    [Test]
    public void A_column_that_follows_the_claims_is_not_repeated_in_silence()
    {
        Policies("policy,start,end,claims,y7,points,average 1,2022-10-20,2023-10-19,2,1000,0,500 "
            + "2,2022-10-20,2023-10-19,1,700,3,700 3,2022-10-20,2023-10-19,0,0,6,0");
        Assert.That(Message(Prepare("--start start --end end --split-years"), "totals-repeated"), Does.StartWith("'y7':"));
    }
}
