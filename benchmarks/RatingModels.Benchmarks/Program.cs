using System.CommandLine;
using BenchmarkDotNet.Running;
using RatingModels.Benchmarks;

switch (args)
{
    case ["peers", .. var options]:
        return PeersCommand.Create().Parse(options).Invoke();
    case ["yardstick"]:
        return Yardstick.Run() ? 0 : 1;
    case ["warm", var name, var file]:
        (name == "french" ? Workload.French(file) : Workload.Wide(file)).PrintWarmFit();
        return 0;
    default:
        var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
        return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
}
