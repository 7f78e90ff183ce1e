namespace RatingModels.Tests;

public class StatedDateOrderTests
{
    [TestCase(DateOrder.MonthFirst, "03.04.2024 04.13.2024", "2024-03-04 2024-04-13")]
    [TestCase(DateOrder.DayFirst, "03.04.2024 13.04.2024", "2024-04-03 2024-04-13")]
    [TestCase(DateOrder.Detect, "03.04.2024 05.04.2024", "2024-04-03 2024-04-05")]
    [TestCase(DateOrder.MonthFirst, "2024.03.04 2024.04.13", "2024-03-04 2024-04-13")]
    public void Points_follow_the_stated_order(DateOrder order, string written, string meant) =>
        Assert.That(DateColumn.Days(Dates(written), "day", order).Select(DateColumn.Show), Is.EqualTo(meant.Split(' ')));

    [TestCase(DateOrder.MonthFirst, "03.04.2024 13.04.2024", "month first")]
    [TestCase(DateOrder.MonthFirst, "03/04/2024 13/04/2024", "month first")]
    [TestCase(DateOrder.DayFirst, "03/04/2024 04/13/2024", "day first")]
    public void A_row_in_the_other_order_is_refused(DateOrder order, string written, string problem) => Assert.That(
        () => DateColumn.Days(Dates(written), "day", order),
        Throws.TypeOf<RefusalException>().With.Message.Contains("row 2").And.Message.Contains(problem));

    [Test]
    public void The_parts_of_a_file_are_read_in_the_order_asked_for()
    {
        var memory = new DateMemory();
        var part = Dates("03/04/2024");

        Assert.That(DateColumn.Show(memory.Days(part, "day", DateOrder.DayFirst, false, null)[0]), Is.EqualTo("2024-04-03"));
        Assert.That(DateColumn.Show(memory.Days(part, "day", DateOrder.MonthFirst, false, null)[0]), Is.EqualTo("2024-03-04"));
    }

    private static Dataset Dates(string written) => new(Column.OfText("day", written.Split(' ')));
}
