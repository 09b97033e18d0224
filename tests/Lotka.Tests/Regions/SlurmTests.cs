using System.Diagnostics;
using Lotka.Regions;

namespace Lotka.Tests;

/// <summary>On the cluster that .ci/slurm starts. It has two CPUs, and arrays of at most three tasks.</summary>
public class SlurmTests
{
    private const string AwkwardFolder = "100%a \"it's\" \\ $(touch owned)";

    [SlurmFact]
    public async Task A_batch_larger_than_an_array_gives_the_local_results()
    {
        SlurmFactAttribute.RequireCluster();
        using var country = new Country("A", "$(touch owned)", "C'; exit 1", "D/é");
        var local = country.Batch("--method", "nuts", "--population", "300000");
        string folder = country.Scratch[AwkwardFolder];
        var cluster = await Submit(country, folder, "--method", "nuts", "--population", "300000", "--partition", "main",
            "--time", "10", "--memory", "500M");

        Assert.Equal((0, local.Out), (cluster.Exit, cluster.Out));
        Assert.Equal(Country.Contents(country.Out), Country.Contents(folder));
        Assert.Equal(3,
            Slurm("squeue", "--noheader", "--array", "--states=all", $"--name={JobIn(cluster.Error)}").Length);
        Assert.Equal(["lock"], Directory.GetFileSystemEntries(Path.Combine(folder, ".batch")).Select(Path.GetFileName));
    }

    [SlurmFact]
    public async Task After_a_task_is_cancelled_the_same_command_finishes_the_batch()
    {
        SlurmFactAttribute.RequireCluster();
        using var country = new Country("A", "B", "C");
        country.Write();
        using (var first = new LotkaProcess(country.Arguments(country.Out, "--slurm", "--partition", "closed")))
        {
            await first.WaitFor("3 waiting");
            string job = JobNumber(country);
            Slurm("scancel", $"{job}_1");
            Slurm("scontrol", "update", $"JobId={job}_0,{job}_2", "Partition=main");
            var broken = await first.End();
            Assert.Equal(3, broken.Exit);
            Assert.Equal(["converged", "failed", "converged"], Country.Field(broken, "status").Values);
            Assert.Contains("cancelled", Country.Field(broken, "reason")["B"]);
        }
        var kept = File.GetLastWriteTimeUtc(Path.Combine(country.Out, "a", "summary.json"));
        Assert.Equal(0, (await Submit(country, country.Out)).Exit);
        Assert.Equal(kept, File.GetLastWriteTimeUtc(Path.Combine(country.Out, "a", "summary.json")));
        Run.Lotka(country.Arguments(country.Scratch["local"]));
        Assert.Equal(Country.Contents(country.Scratch["local"]), Country.Contents(country.Out));
    }

    [SlurmFact]
    public async Task Running_again_while_a_job_is_queued_waits_for_it_and_submits_no_other()
    {
        SlurmFactAttribute.RequireCluster();
        using var country = new Country("A");
        country.Write();
        using (var first = new LotkaProcess(country.Arguments(country.Out, "--slurm", "--partition", "closed")))
            await first.WaitFor("1 waiting");
        country.Batch().IsRefusedWith("Slurm is still fitting", "scancel --name=lotka-");
        string[] Jobs() => Slurm("squeue", "--noheader", "--states=all", "--format=%j");
        string[] before = Jobs();

        using var second = new LotkaProcess(country.Arguments(country.Out, "--slurm"));
        await second.WaitFor("Waiting for the earlier job");
        Slurm("scontrol", "update", $"JobId={JobNumber(country)}", "Partition=main");
        Assert.Equal("converged", Country.Field(await second.End(), "status")["A"]);
        Assert.Empty(Jobs().Except(before));
    }

    [SlurmFact]
    public void A_request_that_the_cluster_refuses_leaves_nothing()
    {
        SlurmFactAttribute.RequireCluster();
        using var country = new Country("A");
        country.Batch("--slurm", "--partition", "absent").IsRefusedWith("sbatch failed", "invalid partition");
        Assert.False(Path.Exists(country.Out));
    }

    [Fact]
    public void A_dry_run_prints_the_script_and_writes_nothing()
    {
        using var country = new Country("$(touch owned)", "B", "C");
        var run = Run.Lotka("batch", country.Write(), "--out", country.Out, "--slurm", "--dry-run", "--partition",
            "short,long", "--account", "nmcp", "--time", "1-12", "--mem", "2G", "--concurrency", "5", "--tasks", "2");
        Assert.Equal(0, run.Exit);
        Assert.All(["--array=0-1%5", "--partition=short,long", "--account=nmcp", "--time=1-12", "--mem=2G"],
            (string option) => Assert.Contains($"\n#SBATCH {option}\n", run.Out));
        Assert.DoesNotContain("owned", run.Out);
        Assert.False(Path.Exists(country.Out));
    }

    [Theory]
    [InlineData("--partition", "short\ntouch owned")]
    [InlineData("--partition", "short\n")]
    [InlineData("--account", "a --wrap=b")]
    [InlineData("--time", "2 hours")]
    [InlineData("--memory", "1.5G")]
    [InlineData("--concurrency", "0")]
    public void Only_values_of_Slurms_own_forms_reach_the_script(string flag, string value)
    {
        using var country = new Country("A");
        country.Batch("--slurm", "--dry-run", flag, value).IsRefusedWith(flag);
    }

    [Theory]
    [InlineData("MaxArraySize            = 40001\nMaxJobCount = 5\n", 40001)]
    [InlineData("MaxArraySize = 100001\nSchedulerParameters = bf_continue,max_array_tasks=1000\n", 1000)]
    public void The_array_limit_is_the_lower_of_the_clusters_two(string configuration, int most) =>
        Assert.Equal(most, SlurmClient.MostTasks(configuration));

    private static async Task<Run> Submit(Country country, string folder, params string[] more)
    {
        using var process = new LotkaProcess(country.Arguments(folder, ["--slurm", .. more]));
        return await process.End();
    }

    private static string JobIn(string progress) =>
        System.Text.RegularExpressions.Regex.Match(progress, @"Job (lotka-\w+)").Groups[1].Value;

    private static string JobNumber(Country country) =>
        Slurm("squeue", "--noheader",
            "--format=%F", $"--name={Submission.Open(new BatchFolder(country.Out)).Single().JobName}").Single();

    private static string[] Slurm(string command, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(command, arguments) { RedirectStandardOutput = true });
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
