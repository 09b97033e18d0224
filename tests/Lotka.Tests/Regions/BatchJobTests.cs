using Lotka.Data;
using Lotka.Fitting;
using Lotka.Regions;
using Lotka.Reports;

namespace Lotka.Tests;

/// <summary>A batch as a C# program runs it.</summary>
public class BatchJobTests
{
    private static readonly BatchSettings Quick =
        new() { Fit = Plain.Settings with { Method = FitMethod.Laplace, SeasonStart = 7 } };

    [Fact]
    public void A_file_gives_the_commands_figures_and_each_regions_fit()
    {
        using var country = new Country("North", "South");
        country.Counts["Zero"] = [.. Enumerable.Repeat<long?>(0, 24)];
        string people = country.Scratch.Write("people.csv", "district,population\nNorth,900000\nSouth,700000\n");
        var batch = BatchJob.Run(country.Write(), country.Scratch["library"], Quick with { Populations = people });

        var command = country.Batch("--season-start", "7", "--populations", people).Json["ranking"].AsArray();
        Assert.Equal(2, command.Count);
        Assert.Equal(command.Select(rank => ((string)rank["region"], (double)rank["r0_annual"]["estimate"])),
            batch.Ranking.Select(region => (region.Name, region.Latest.R0Annual.Value)));
        Assert.True(batch.Converged && File.Exists(batch.Overview));
        Assert.Equal(700_000, batch["South"].Open().Settings.Population);
        Assert.Equal(batch["South"].Seasons[^1].R0Annual, batch["South"].Open().Seasons[^1].R0Annual);
        Assert.Equal(RegionStatus.Skipped, batch["Zero"].Status);
        Assert.Contains("It has no cases.", Assert.Throws<InputException>(batch["Zero"].Open).Message);
        Assert.Contains("North", Assert.Throws<InputException>(() => batch["Nort"]).Message);
        Assert.DoesNotContain("--", batch + string.Concat(batch.Notes) + string.Concat(batch["Zero"].Warnings));
    }

    [Fact]
    public void A_cancelled_batch_of_series_keeps_what_it_finished_and_resumes()
    {
        using var country = new Country("A", " b, \"2\" ");
        country.Counts["A"][0] = country.Counts["A"][^1] = null;
        var series = country.Counts.Select(region => Series(region.Key, region.Value)).ToArray();
        using var stop = new CancellationTokenSource();
        void StopAfterOne(RunProgress progress)
        {
            if (progress.Done == 1)
                stop.Cancel();
        }
        var context = new RunContext { Threads = 1, Progress = StopAfterOne, Cancellation = stop.Token };
        Assert.Throws<OperationCanceledException>(() => BatchJob.Run(series, country.Out, Quick, context));

        List<RunProgress> steps = [];
        var batch = BatchJob.Run(series, country.Out, Quick, new() { Progress = steps.Add });
        Assert.Equal([(0, 1), (1, 0)], steps.Select(step => (step.Done, step.Left)));
        Assert.All(batch.Regions, region => Assert.True(region.Status == RegionStatus.Converged, region.ToString()));
        Assert.Equal(Fit.Run(series[1], Quick.Fit).Seasons[^1].R0Annual, batch.Regions[1].Seasons[^1].R0Annual);
    }

    [Fact]
    public void The_batch_says_where_a_fits_advice_would_act_on_every_region()
    {
        using var country = new Country("A");
        country.Counts["A"][8] *= 40;
        var warnings = BatchJob.Run(country.Write(), country.Out, Quick).Warnings;
        Assert.Contains("In a batch, give each region its own population with `Populations`.", warnings);
        Assert.Contains(warnings, warning => warning.Contains("`Exclude` and `ReadOptions.To` act on every region"));
    }

    [Fact]
    public void A_refusal_names_the_librarys_own_members_and_writes_nothing()
    {
        using var country = new Country("A");
        var a = Series("A", country.Counts["A"]);
        string Refusal(BatchSettings settings, params CaseSeries[] regions) =>
            Assert.Throws<InputException>(() => BatchJob.Run(regions, country.Out, settings)).Message;

        Assert.Contains("one series or more", Refusal(Quick));
        Assert.Contains("`Region`", Refusal(Quick, Series(null, country.Counts["A"])));
        Assert.Contains("Two series", Refusal(Quick, a, a));
        Assert.StartsWith("`Pool` needs 3", Refusal(Quick with { Pool = true }, a));
        Assert.StartsWith("`SeasonStart`", Refusal(new() { Fit = new() { SeasonStart = 13 } }, a));
        Assert.StartsWith("`Time`", Refusal(new() { Slurm = new() { Time = "2 hours" } }, a));
        Assert.Contains("`TaskCommand`", Refusal(new() { Slurm = new() }, a));
        Assert.False(Path.Exists(country.Out));
    }

    [Fact]
    public void A_jobs_script_runs_the_callers_own_command()
    {
        using var country = new Country("A");
        var settings = Quick with { Slurm = new() { TaskCommand = ["dotnet", "it's mine.dll"] } };
        string script = new BatchJob(country.Write(), country.Out, settings).DryRun().Text;
        Assert.Contains($"exec 'dotnet' 'it'\\''s mine.dll' \"$SLURM_ARRAY_TASK_ID\" '{country.Out}", script);
    }

    private static CaseSeries Series(string region, long?[] counts) =>
        new(PeriodKind.Month, new DateOnly(2015, 7, 1), counts) { Region = region };
}
