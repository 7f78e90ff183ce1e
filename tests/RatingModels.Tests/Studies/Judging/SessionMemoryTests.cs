using System.Runtime.CompilerServices;
using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class SessionMemoryTests : BookFixture
{
    [Test]
    public void A_session_lets_go_of_each_model_that_is_changed_or_no_longer_pinned()
    {
        using var session = new StudySession(WriteStudy(Book, Rates), null, Workers.Default);
        var fits = Enumerable.Range(50, 12).Select(edge => MoveAndJudge(session, edge)).ToList();

        // The reference's own figures name the model before it. A figure's thread may still be on its way out.
        bool AreCollected()
        {
            GC.Collect();
            return !fits.SkipLast(3).Any(fit => fit.IsAlive);
        }

        Assert.That(AreCollected, Is.True.After(10_000, 50));
        Assert.That(fits[^1].IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference MoveAndJudge(StudySession session, int edge)
    {
        session.Pin();
        session.Apply("test", SmallStudy.Replace(Invariant($"30, {edge})"), Invariant($"30, {edge + 1})"), "Moved an edge")).Wait();
        var current = session.State.Current;
        var model = current.Study.Models[0];
        var reference = session.State.Reference.Study.Models[0].Fit;
        Figure<List<RankedColumn>> Ranking() =>
            current.Figure(model, "ranking", workers => ColumnRanking.Of(current.Study.Scenario, model, workers), Urgency.Now);
        Figure<HeldOutJudgement> HeldOut() =>
            current.Figure((model.Fit, reference), _ => ModelJudgement.HeldOut(current.Study.Study, model, reference), Urgency.Now);
        SpinWait.SpinUntil(() => !Ranking().IsWaiting && !HeldOut().IsWaiting);
        Assert.That(HeldOut().Value!.Deviance.Difference, Is.Not.Null.And.Not.Zero);
        return new(model.Fit);
    }
}
