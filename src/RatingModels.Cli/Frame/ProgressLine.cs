using System.Diagnostics;
using System.Text;

namespace RatingModels.Cli;

/// <summary>One line of a terminal that says what the command is doing, once it has been at work for half a second.</summary>
internal sealed class ProgressLine(TextWriter terminal) : IProgress<WorkProgress>, IDisposable
{
    // A line that wrapped could not be rubbed out.
    private const int Width = 72;
    private const long Patience = 500, Interval = 200;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private Timer? timer;
    private WorkProgress? latest;
    private int shown;

    public static bool IsWanted => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public void Report(WorkProgress value)
    {
        lock (gate)
        {
            latest = value;
            timer ??= new(_ => Draw(), null, Math.Max(0, Patience - clock.ElapsedMilliseconds), Interval);
        }
    }

    /// <summary>A writer that rubs the line out before it writes.</summary>
    public TextWriter Before(TextWriter writer) => new Clearing(this, writer);

    public void Dispose()
    {
        Clear();
        timer?.Dispose();
    }

    internal void Draw()
    {
        lock (gate)
        {
            if (latest is null)
                return;
            var figures = latest switch
            {
                { Rows: { } rows, TotalRows: > 0 and var total } => Invariant($": {100 * rows / total}% of {total:N0} rows"),
                { Rows: { } rows } => Invariant($": {rows:N0} rows"),
                _ => "",
            } + Invariant($" ({clock.Elapsed.TotalSeconds:0} s)");
            var stage = PlainText.Harmless(latest.Stage);
            var room = Width - figures.Length;
            var text = (stage.Length > room ? stage[..(room - 1)] + "…" : stage) + figures;
            terminal.Write("\r" + text.PadRight(shown));
            shown = Math.Max(shown, text.Length);
        }
    }

    private void Clear()
    {
        lock (gate)
        {
            // The two further spaces take the ^C that a terminal echoes.
            if (shown > 0)
                terminal.Write($"\r{new string(' ', shown + 2)}\r");
            latest = null;
            shown = 0;
        }
    }

    private sealed class Clearing(ProgressLine line, TextWriter inner) : TextWriter(inner.FormatProvider)
    {
        public override Encoding Encoding => inner.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value)
        {
            line.Clear();
            inner.Write(value);
        }

        public override void Flush() => inner.Flush();
    }
}
