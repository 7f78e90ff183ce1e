namespace RatingModels.Cli;

/// <summary>What the command tells the shell.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int Fault = 1;
    public const int Refused = 2;
    public const int NotConverged = 3;
    public const int HungUp = 129;
    public const int Interrupted = 130;
    public const int Terminated = 143;

    public static int After(bool converged) => converged ? Done : NotConverged;
}
