using Lotka.Data;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Reports;
using Lotka.Storage;

namespace Lotka.Tests.Storage;

public sealed class ResumeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // Fits are begun here and finished on the command line, so they must be worded alike.
    public ResumeTests() => Advice.Current = new Lotka.Cli.FlagAdvice();

    [SlowTheory]
    [InlineData(FitMethod.Nuts, "carried on after")]
    [InlineData(FitMethod.Metropolis, "carried on after")]
    [InlineData(FitMethod.Tempering, "carried on after")]
    [InlineData(FitMethod.Laplace, "had no checkpoint")]
    [InlineData(FitMethod.Map, "had no checkpoint")]
    public void Every_method_resumes_to_the_same_files_when_its_source_has_changed(FitMethod method, string note)
    {
        var plan = Plan(method, posterior: new());
        FitStore.Run(plan, scratch["whole"], HtmlPages.ToHtml, new());
        Interrupted.Stop(plan, scratch["fit"], progress => progress.Done > 100 || progress.Activity.Contains("R0"));
        scratch.Write("cases.csv", "something else");

        Run.Lotka("report", scratch["fit"]).IsRefusedWith("not finished", "lotka resume");
        Assert.Contains(note, Run.Lotka("resume", scratch["fit"], "--threads", "3").Error);
        Assert.Equal(Interrupted.Contents(scratch["whole"]), Interrupted.Contents(scratch["fit"]));
        Assert.False(Path.Exists(scratch["fit.partial"]));
    }

    [Fact]
    public void A_damaged_checkpoint_costs_only_time()
    {
        var plan = Plan(FitMethod.Nuts);
        FitStore.Run(plan, scratch["whole"], HtmlPages.ToHtml, new());
        (Func<byte[], byte[]> Damage, string Note)[] cases =
        [
            (bytes => bytes[..(bytes.Length / 2)], "done again"),
            (bytes => [.. bytes[..^500], (byte)~bytes[^500], .. bytes[^499..]], "done again"),
            (bytes => [255, 255, 255, 255, .. bytes], "started again"),
        ];
        foreach (var (damage, note) in cases)
        {
            Interrupted.Stop(plan, scratch["fit"], progress => progress.Done > 100);
            File.WriteAllBytes(scratch["fit.partial/checkpoint"],
                damage(File.ReadAllBytes(scratch["fit.partial/checkpoint"])));
            Assert.Contains(note, Run.Lotka("resume", scratch["fit.partial"] + "/").Error);
            Assert.Equal(Interrupted.Contents(scratch["whole"]), Interrupted.Contents(scratch["fit"]));
        }
    }

    [Fact]
    public void The_same_fit_again_carries_on_and_another_does_not()
    {
        var (plan, other) = (Plan(FitMethod.Nuts), Plan(FitMethod.Nuts, seed: 2));
        FitStore.Run(other, scratch["whole"], HtmlPages.ToHtml, new());
        Interrupted.Stop(plan, scratch["fit"], progress => progress.Done > 50);
        byte[] checkpoint = File.ReadAllBytes(scratch["fit.partial/checkpoint"]);
        Interrupted.Stop(plan, scratch["fit"], progress => progress.Done > 0);
        Assert.Equal(checkpoint, File.ReadAllBytes(scratch["fit.partial/checkpoint"]));

        // Not even when the first one's checkpoint is put back.
        Interrupted.Stop(other, scratch["fit"], progress => progress.Done > 0);
        File.WriteAllBytes(scratch["fit.partial/checkpoint"], checkpoint);
        Assert.Contains("started again", Run.Lotka("resume", scratch["fit"]).Error);
        Assert.Equal(Interrupted.Contents(scratch["whole"]), Interrupted.Contents(scratch["fit"]));
    }

    [Theory]
    [InlineData("data.csv")]
    [InlineData("fit.toml")]
    [InlineData("model.model")]
    public void Damaged_inputs_are_refused_and_never_fitted(string file)
    {
        Interrupted.Stop(Plan(FitMethod.Map), scratch["fit"], _ => true);
        File.WriteAllLines(scratch[$"fit.partial/{file}"], File.ReadAllLines(scratch[$"fit.partial/{file}"])[..^1]);
        Run.Lotka("resume", scratch["fit"]).IsRefusedWith("is damaged or was changed", "Run lotka fit again");
        Assert.Equal(0, Run.Lotka("fit", scratch["cases.csv"], "--method", "map", "--out", scratch["fit"]).Exit);
        Assert.False(Path.Exists(scratch["fit.partial"]));
    }

    [Fact]
    public void A_finished_fit_is_shown_and_nothing_is_refused()
    {
        Run.Lotka("resume", scratch["deep/fit"]).IsRefusedWith("nothing to resume");
        Run.Lotka("resume", "").IsRefusedWith("no name");
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));

        var fit = Run.Lotka("fit", scratch.WriteSeries(), "--method", "map", "--json", "--out", scratch["fit"]);
        var again = Run.Lotka("resume", scratch["fit"], "--json");
        Assert.Equal((0, fit.Out), (again.Exit, again.Out));
        Assert.Contains("holds a finished fit", again.Error);
    }

    [Fact]
    public void A_users_folder_with_the_name_of_work_in_progress_is_left_alone()
    {
        string mine = scratch.Write("fit.partial/fit.toml", "mine");
        Run.Lotka("resume", scratch["fit"]).IsRefusedWith("nothing to resume");
        Run.Lotka("fit", scratch.WriteSeries(), "--out", scratch["fit"]).IsRefusedWith("is in the way");
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void A_lock_that_is_a_link_is_taken_like_any_other()
    {
        // Windows lets only some users make links.
        string path = OperatingSystem.IsWindows() ? scratch["lock"]
            : File.CreateSymbolicLink(scratch["lock"], scratch.Write("elsewhere", "")).FullName;
        using var held = FolderLock.Take(path);
        Assert.NotNull(held);
        Assert.Null(FolderLock.Take(path));
    }

    [Fact]
    public void The_lock_never_has_two_holders_while_many_take_and_remove_it()
    {
        int holders = 0, turns = 0;
        Lotka.Numerics.Workers.Of(4).For(4000, (_, _) =>
        {
            using var held = FolderLock.Take(scratch["fit.partial/lock"]);
            if (held is null)
                return;
            Assert.Equal(1, Interlocked.Increment(ref holders));
            Thread.Yield();
            turns++;
            Interlocked.Decrement(ref holders);
            held.Remove();
        });
        Assert.True(turns > 0);
    }

    [Theory]
    [InlineData("fits/São-Tomé", "fits/São-Tomé")]
    [InlineData("it's $(here)", @"'it'\''s $(here)'")]
    [InlineData("--json", "./--json")]
    public void The_command_in_a_message_can_be_pasted(string folder, string word) =>
        Assert.Equal($"lotka resume {word}", new Workspace(folder).ResumeCommand);

    private FitPlan Plan(FitMethod method, long seed = 1, FitSettings? posterior = null) =>
        new(CaseSeries.Read(scratch.Write("cases.csv", TidyCsv.Of(Examples.Recipe(years: 2).Generate()))),
            (posterior ?? Plain.Settings) with { Method = method, Seed = seed, MaxDraws = 1600, Threads = 1 });
}
