using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using OrgCronBridge.Benchmarks;
using Perfolizer.Horology;

var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(150)).WithIterationCount(20);
var summary = BenchmarkRunner.Run<NextOccurrence>(DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks"), args);
return summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success) ? 1 : 0;
