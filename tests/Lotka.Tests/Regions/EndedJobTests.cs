using System.Runtime.Versioning;
using Lotka.Fitting;
using Lotka.Regions;

namespace Lotka.Tests;

/// <summary>
/// A job that ended while no run was waiting. Scripts stand in for Slurm, whose shortest limit is a minute.
/// </summary>
[UnsupportedOSPlatform("windows")]
public sealed class EndedJobTests : IDisposable
{
    private readonly Country country = new("A");
    private readonly Workplace place = new();

    public void Dispose()
    {
        country.Dispose();
        place.Dispose();
    }

    [PosixTheory]
    [InlineData("0|TIMEOUT|TimeLimit", "", "ran out of time")]
    [InlineData("", "slurmstepd: error: *** JOB 7 ON n1 CANCELLED AT 2024-01-01T00:30:00 DUE TO TIME LIMIT ***",
        "ran out of time")]
    [InlineData("", "slurmstepd: error: Detected 1 oom_kill event in StepId=7.batch.", "ran out of memory")]
    public void The_same_request_fails_with_the_cause_and_the_log(string queue, string logged, string cause)
    {
        string log = EndedJob(queue, logged);
        var again = Batch("--time", "30");
        Assert.Equal(3, again.Exit);
        Assert.Contains(cause, Country.Field(again, "reason")["A"]);
        Assert.EndsWith(log, Country.Field(again, "reason")["A"]);
        Assert.Equal(logged, File.ReadAllText(log));
        Assert.False(File.Exists(place["submitted"]));
    }

    [PosixTheory]
    [InlineData("0|TIMEOUT|TimeLimit", "60", "ran out of time")]
    [InlineData("0|CANCELLED|None", "30", "was cancelled")]
    public void A_request_that_may_succeed_is_submitted_and_the_earlier_end_is_told(string queue, string time,
        string cause)
    {
        string log = EndedJob(queue, "");
        Assert.Matches($"An earlier Slurm task for a {cause}", Batch("--time", time).Error);
        Assert.True(File.Exists(log));
        Assert.Contains("--export=ALL", File.ReadAllText(place["submitted"]));
    }

    // Scripts that are still queued from release 0.1.0 give the folder first.
    [PosixTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_task_fits_its_staged_region_and_the_next_run_submits_nothing(bool folderFirst)
    {
        string job = Path.GetDirectoryName(EndedJob("", ""));
        var task = Run.Lotka(folderFirst ? ["batch", job, "--slurm-task", "0"] : ["batch", "--slurm-task", "0", job]);
        Assert.Equal((0, "a: fitted"), (task.Exit, task.Error.Trim()));
        Assert.Equal("converged", Country.Field(Batch("--time", "30"), "status")["A"]);
        Assert.False(File.Exists(place["submitted"]));
    }

    private string EndedJob(string queue, string logged)
    {
        var settings = Plain.Settings with { Method = FitMethod.Laplace };
        var region = BatchRegion.Of(Lotka.Data.CaseFile.Read(country.Write(), new()), settings)[0];
        var folder = new BatchFolder(country.Out);
        using (folder.Lock())
            folder.Record(["A"], new());
        var job = Submission.New(folder);
        job.Stage(new RegionWork(region, Path.Combine(country.Out, "a")), 0, new SlurmSettings { Time = "30" });
        string log = Path.Combine(job.Folder, "task-0.log");
        File.WriteAllText(log, logged);
        Script("squeue", $"echo '{queue}'");
        Script("scontrol", "echo 'MaxArraySize = 10'");
        Script("sbatch", "echo \"$@\" >submitted");
        place.PutOnPath(place["bin"]);
        return log;
    }

    private void Script(string name, string body) =>
        File.SetUnixFileMode(place.Write($"bin/{name}", $"#!/bin/sh\n{body}\n"),
            UnixFileMode.UserRead | UnixFileMode.UserExecute);

    private Run Batch(params string[] more) => place.Try("", "dotnet",
    [
        Path.Combine(AppContext.BaseDirectory, "lotka.dll"),
        .. country.Arguments(Path.GetRelativePath(place[""], country.Out), ["--slurm", .. more]),
    ]);

    private sealed class PosixTheoryAttribute : TheoryAttribute
    {
        public PosixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a POSIX shell." : null;
    }
}
